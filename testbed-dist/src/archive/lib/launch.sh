# shellcheck shell=sh
# How Java is found and started, for the launchers of both the checkout and the archive.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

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

    # shellcheck disable=SC2086 # JAVA_OPTS is a list of options
    exec "$java" -Dtestbed.terminal=$terminal ${JAVA_OPTS:-} -jar "$@"
}
