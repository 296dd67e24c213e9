package org.simtestbed.plugin.internal.remote;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.internal.io.Json;

/** A plug-in in "another language": it speaks the protocol by hand, and misbehaves as its argument says. */
final class ScriptedPlugin {
    private ScriptedPlugin() {}

    /** Writes a {@code .plugin} file that starts this class. */
    static Path write(Path folder, String behaviour) throws IOException, java.net.URISyntaxException {
        Path classes = Path.of(ScriptedPlugin.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> command = List.of(
                java(),
                "-Xshare:auto",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes.toString(),
                ScriptedPlugin.class.getName(),
                behaviour);
        return Files.writeString(
                folder.resolve("Scripted.plugin"),
                Json.object().set("command", Json.value(command)).toString());
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String behaviour = arguments[0];
        Files.writeString(Path.of("pid"), String.valueOf(ProcessHandle.current().pid()));
        say("{'type':'hello','kind':'problem','protocol':" + (behaviour.equals("future") ? 2 : 1) + "}");
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request = in.readLine(); request != null; request = in.readLine()) {
            if (request.contains("\"define\"")) {
                say("{'type':'definition','lower':[0],'upper':['Infinity']}");
            } else {
                System.err.println("my last words");
                simulate(behaviour, request.split("]]", -1).length - 1);
            }
        }
    }

    private static void simulate(String behaviour, int count) throws IOException, InterruptedException {
        if (behaviour.equals("crashes once") && Path.of("crashed").toFile().createNewFile()) {
            say("{'type':'rows','rows':[[-1]]}");
            System.out.print("{");
            System.out.flush();
            System.exit(7);
        }
        switch (behaviour) {
            case "prints" -> say("Iteration 1");
            case "crashes" -> System.exit(7);
            case "hangs" -> Thread.sleep(600_000);
            case "wrong type" -> say("{'type':'done'}");
            case "wrong width" -> say("{'type':'rows','rows':[[1,2]]}");
            case "too many" -> say("{'type':'rows','rows':[[1],[1],[1],[1]]}");
            case "floods" -> System.out.print("x".repeat(2 * LineReader.LONGEST_LINE));
            default -> {
                for (int j = 0; j < count; j++) {
                    say("{'type':'rows','rows':[[" + count + "]]}");
                }
            }
        }
    }

    private static void say(String line) {
        System.out.println(line.replace('\'', '"'));
    }
}
