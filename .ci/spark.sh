# shellcheck shell=bash disable=SC2034 # the scripts that source this use its variables
# What the checks on a Spark cluster share. It moves to a scratch folder, and keeps every daemon on loopback.

# Each job gets a process group, so that a worker can be killed together with what it has started.
set -m

root=$(cd "$(dirname "$0")/.." && pwd)
spark=${SPARK_HOME:-$(python3 -c 'import pyspark; print(pyspark.__path__[0])')}
scratch=$(mktemp -d)
groups=()
cd "$scratch" || exit

clean_up() {
    local status=$? group
    for group in "${groups[@]}"; do kill -KILL -- "-$group" 2>/dev/null || true; done
    wait 2>/dev/null
    if [ "$status" != 0 ]; then tail -n 25 ./*.log >&2 || true; fi
    rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 130' INT TERM HUP

fail() {
    echo "error: $1" >&2
    exit 1
}

# Usage: await WHAT COMMAND...
await() {
    local deadline=$((SECONDS + 600))
    until "${@:2}"; do
        [ "$SECONDS" -lt "$deadline" ] || fail "waited ten minutes for $1"
        sleep 0.2
    done
}

# Usage: start NAME COMMAND...; leaves the id of its process and group in $job.
start() {
    "${@:2}" </dev/null >"$1.out" 2>"$1.log" &
    job=$!
    groups+=("$job")
}

has_ended() { ! kill -0 "$1" 2>/dev/null; }

# Usage: finish STATUS; waits for the latest job.
finish() {
    local status=0
    await "a command to end" has_ended "$job"
    wait "$job" || status=$?
    [ "$status" = "$1" ] || fail "the exit status was $status and not $1"
}

# Usage: says NAME PATTERN
says() { grep -qE "$2" "$1.log" || fail "$1 did not say '$2'"; }

# The CSV files below the top belong to the report.
checksums() { (cd "$1" && sha256sum ./*.csv); }

# Usage: same_as_local NAME FOLDER
same_as_local() {
    diff <(checksums local) <(checksums "$2")
    ! grep -E '^\s+at |INFO|WARN' "$1.log" "$1.out" || fail "Spark's log or a stack trace got through"
    echo "  the same $(checksums "$2" | wc -l) CSV files, after $SECONDS s"
}

# Usage: same_report FOLDER
same_report() {
    diff -r local/figures "$1/figures"
    diff -r local/tables "$1/tables"
    echo "  and the report's $(find "$1/figures" "$1/tables" -type f | wc -l) figures and tables"
}

start_master() { start master "$spark/bin/spark-class" org.apache.spark.deploy.master.Master "${daemon[@]}"; }

# Leaves its address in $url, and the options that use it in $on_spark.
await_master() {
    await "the master" grep -q 'elected leader' master.log
    url=$(grep -om 1 'spark://127.0.0.1:[0-9]*' master.log)
    on_spark=(--engine spark --master "$url")
}

# Usage: start_worker NAME
start_worker() {
    start "$1" "$spark/bin/spark-class" org.apache.spark.deploy.worker.Worker "${daemon[@]}" \
        --cores 1 --memory 1g --work-dir "$scratch/$1" "$url"
}

# Usage: await_worker NAME
await_worker() { await "the worker '$1'" grep -q 'Successfully registered' "$1.log"; }

run=("$root/testbed" run study.yaml)

mkdir conf
cat >conf/spark-defaults.conf <<CONF
spark.driver.host 127.0.0.1
spark.driver.bindAddress 127.0.0.1
spark.master.rest.enabled false
spark.executor.memory 512m
spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
CONF
export SPARK_HOME=$spark SPARK_CONF_DIR=$scratch/conf SPARK_LOCAL_DIRS=$scratch/blocks
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 SPARK_DAEMON_JAVA_OPTS=-XX:TieredStopAtLevel=1
export JAVA_OPTS="-Xmx512m -XX:TieredStopAtLevel=1"
daemon=(--host 127.0.0.1 --port 0 --webui-port 0)
