package org.simtestbed.fingerprint.internal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * What a compiled class does and uses. The layout is that of chapter 4 of the Java Virtual Machine Specification. This
 * is read at every start, where a bytecode library would cost more than the short runs themselves.
 *
 * @param checksum of the file without its line numbers, which every comment moves
 * @param uses the classes that its code names, with slashes for dots
 */
record ClassFile(long checksum, List<String> uses) {
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    /** The bytes after each tag of the constant pool. */
    private static final int[] SIZES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** Reads a class file, and overwrites its line numbers. */
    static ClassFile of(byte[] bytes) {
        List<String> uses = new ArrayList<>();
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes).position(8);
            String[] texts = readConstants(in, uses);
            skip(in, 6);
            skip(in, 2 * unsigned(in));
            for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
                for (int left = unsigned(in); left > 0; left--) {
                    skip(in, 6);
                    eraseLineNumbers(in, texts);
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            // A later format still has its bytes, which is all that a checksum needs.
        }
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return new ClassFile(((long) bytes.length << 32) | checksum.getValue(), uses);
    }

    private static String[] readConstants(ByteBuffer in, List<String> uses) {
        String[] texts = new String[unsigned(in)];
        List<Integer> classes = new ArrayList<>();
        int number = 1;
        while (number < texts.length) {
            int tag = in.get();
            if (tag == UTF8) {
                byte[] text = new byte[unsigned(in)];
                in.get(text);
                texts[number] = new String(text, StandardCharsets.UTF_8);
            } else if (tag == CLASS) {
                classes.add(unsigned(in));
            } else {
                skip(in, SIZES[tag]);
            }
            number += tag == LONG || tag == DOUBLE ? 2 : 1;
        }
        for (int name : classes) {
            if (texts[name] != null && !texts[name].startsWith("[")) {
                uses.add(texts[name]);
            }
        }
        return texts;
    }

    private static void eraseLineNumbers(ByteBuffer in, String[] texts) {
        for (int left = unsigned(in); left > 0; left--) {
            String attribute = texts[unsigned(in)];
            int end = in.getInt() + in.position();
            if ("Code".equals(attribute)) {
                skip(in, 4);
                skip(in, in.getInt());
                skip(in, 8 * unsigned(in));
                eraseLineNumbers(in, texts);
            } else if ("LineNumberTable".equals(attribute)) {
                while (in.position() < end) {
                    in.put((byte) 0);
                }
            }
            in.position(end);
        }
    }

    private static int unsigned(ByteBuffer in) {
        return Short.toUnsignedInt(in.getShort());
    }

    private static void skip(ByteBuffer in, int bytes) {
        in.position(in.position() + bytes);
    }
}
