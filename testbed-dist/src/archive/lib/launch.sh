# shellcheck shell=sh
# How Java is found and started, for the launchers of both the checkout and the archive.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# A launcher may set this to a class-data archive of its jar.
class_archive=

fail() {
    echo "error: $1" >&2
    exit 2
}

command -v "$java" >/dev/null 2>&1 || fail "SimTestbed needs Java 17 or later; set JAVA_HOME or the PATH"

# Usage: launch JAR ARGUMENT...
launch() {
    # Without a UTF-8 locale, Java cannot open a file whose name is not ASCII.
    case $(locale charmap 2>/dev/null || true) in
        ANSI_X3.4-1968 | '') export LC_ALL=C.UTF-8 ;;
    esac
    terminal=false
    if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi

    # This collector costs simulations the least time and memory, but Java refuses to start with two.
    case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
        *Use*GC* | *@* | *Flags=* | *OptionsFile=*) tuning= ;;
        *) tuning=-XX:+UseSerialGC ;;
    esac
    # These commands end before that collector or the optimizing compiler could pay for itself.
    case ${2:-help} in
        list | describe | new | help | -*) tuning=-XX:TieredStopAtLevel=1 ;;
    esac

    # Java ignores an archive that does not fit it, and must not say so inside a result.
    # shellcheck disable=SC2086 # tuning and JAVA_OPTS are lists of options
    exec "$java" -Dtestbed.terminal=$terminal $tuning \
        ${class_archive:+"-XX:SharedArchiveFile=$class_archive" "-Xlog:cds*=off"} ${JAVA_OPTS:-} -jar "$@"
}
