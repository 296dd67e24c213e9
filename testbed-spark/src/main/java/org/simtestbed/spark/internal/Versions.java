package org.simtestbed.spark.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import scala.util.Properties;

/** The Spark, Scala and Java under which this program finds itself. Java's is the feature release, such as 17. */
record Versions(String spark, String scala, int java) {
    private static final String ADVICE =
            "SimTestbed needs Spark 3.3 or later, and on the driver and every executor a Java from 17"
                    + " on that this Spark supports; JAVA_HOME chooses it.";

    private static final Pattern TOO_OLD = Pattern.compile("([0-2]|3\\.[0-2])\\..*");
    private static final Pattern OLD_JAVA = Pattern.compile("recognizes class file versions up to (\\d{2,3})");
    private static final int CLASS_FILE_OFFSET = 44;

    // Hadoop calls a method that Java 23 has withdrawn, and Spark before 3.5 a constructor that Java 21 has.
    private static final Pattern NEW_JAVA = Pattern.compile("getSubject is (not )?supported|DirectByteBuffer\\.<init>");
    private static final Pattern LINKAGE = Pattern.compile(
            "(Linkage|NoSuchMethod|NoSuchField|NoClassDefFound|AbstractMethod"
                    + "|IncompatibleClassChange|IllegalAccess|ExceptionInInitializer|Verify)Error|InvalidClassException");

    static Versions current() {
        return new Versions(
                org.apache.spark.package$.MODULE$.SPARK_VERSION(),
                Properties.versionNumberString(),
                Runtime.version().feature());
    }

    /** Refuses a Spark that is from before Java 17. */
    void requireRecentSpark() {
        if (TOO_OLD.matcher(spark).matches()) {
            throw new InputException(this + " is too old. " + ADVICE);
        }
    }

    /** Words a failure on the driver or an executor, if it comes from versions that do not fit. */
    Optional<String> mismatch(Throwable failure) {
        // An executor's failure arrives as text.
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        String text = trace.toString();
        Matcher old = OLD_JAVA.matcher(text);
        if (old.find()) {
            return Optional.of(this + " runs on Java " + (Integer.parseInt(old.group(1)) - CLASS_FILE_OFFSET)
                    + " on some machine, which is too old. " + ADVICE);
        }
        if (NEW_JAVA.matcher(text).find()) {
            return Optional.of("Java " + java + " is too new for " + this + ". " + ADVICE);
        }
        return text.lines().filter(LINKAGE.asPredicate()).findFirst().map(this::cannotRun);
    }

    String cannotRun(String cause) {
        return this + " on Java " + java + " cannot run this program: " + cause.strip() + "\n" + ADVICE;
    }

    @Override
    public String toString() {
        return "Spark " + spark + " (Scala " + scala + ")";
    }
}
