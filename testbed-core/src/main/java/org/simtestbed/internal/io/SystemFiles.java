package org.simtestbed.internal.io;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** Knows the files and folders that file managers and file systems put into a user's folders unasked. */
public final class SystemFiles {
    private static final Pattern NAMES = Pattern.compile(
            String.join(
                    "|",
                    "\\.DS_Store|\\._.*|\\.localized|Icon\r|__MACOSX|\\.AppleDouble",
                    "\\.Spotlight-V100|\\.fseventsd|\\.Trashes|\\.TemporaryItems",
                    "(eh)?Thumbs\\.db|desktop\\.ini|\\$RECYCLE\\.BIN|System Volume Information",
                    "\\.directory|\\.Trash-\\d+|lost\\+found|\\.nfs\\p{XDigit}+|@eaDir"),
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private SystemFiles() {}

    /** Says whether a path below a folder is one of them, or lies inside one. */
    public static boolean includes(Path folder, Path path) {
        for (Path name : folder.relativize(path)) {
            if (NAMES.matcher(name.toString()).matches()) {
                return true;
            }
        }
        return false;
    }
}
