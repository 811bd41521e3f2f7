#!/usr/bin/env bash
# A standalone Spark master with two workers on the loopback address. Run mvn -Pspark package first.
#   cluster.sh start | stop    starts or stops it
#   cluster.sh test            starts it, kills a worker in the middle of a run, checks the result, stops it
set -euo pipefail

target=$(cd "$(dirname "$0")/../../target" && pwd)
home=$target/cluster
jar=$target/plateau-spark.jar
port=${PLATEAU_SPARK_PORT:-17077}
master=spark://127.0.0.1:$port
export SPARK_HOME=$home SPARK_LOCAL_IP=127.0.0.1 SPARK_SCALA_VERSION=2.12

# Each daemon leads a process group, so that its executors die with it.
launch() {
  local name=$1
  shift
  setsid java -Xmx256m --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -Dspark.master.rest.enabled=false \
    -cp "$jar" "$@" --host 127.0.0.1 --webui-port 0 >"$home/$name.log" 2>&1 &
  echo $! >"$home/$name.pid"
  disown
}

end() {
  kill -KILL -- "-$(cat "$home/$1.pid")" 2>/dev/null || true
  rm "$home/$1.pid"
}

# Waits up to two minutes for a command to succeed.
await() {
  for _ in $(seq 1200); do
    "$@" 2>/dev/null && return
    sleep 0.1
  done
  echo "Gave up waiting for: $*. See the logs in $home." >&2
  return 1
}

listening() { : <"/dev/tcp/127.0.0.1/$port"; }

stop() {
  for name in worker1 worker2 master; do
    [[ ! -f $home/$name.pid ]] || end $name
  done
}

start() {
  stop
  rm -rf "$home"
  mkdir -p "$home/jars"
  ln -s "$jar" "$home/jars/"
  launch master org.apache.spark.deploy.master.Master --port "$port"
  await listening
  for name in worker1 worker2; do
    launch $name org.apache.spark.deploy.worker.Worker "$master" --cores 1 --memory 1g --work-dir "$home/$name"
  done
  echo "Run: java -Dspark.master=$master -Dspark.executor.memory=1g -jar $jar COMMAND ..."
}

has_slices() { [[ $(find "$home/cluster.tif.slices" -maxdepth 1 -name 'slice_*' | wc -l) -ge $1 ]]; }

test_cluster() {
  trap stop EXIT
  start
  cd "$home"
  java -jar "$target/plateau-app.jar" samples --sample tilt --output scan.tif
  local keys=(ct --input scan.tif --layout projections --angles -60:4:60 --size 96x48)
  java -jar "$target/plateau-app.jar" "${keys[@]}" --output alone.tif --table alone.csv
  java -jar "$jar" "${keys[@]}" --output local.tif --table local.csv
  java -Dspark.master="$master" -Dspark.driver.host=127.0.0.1 -Dspark.executor.memory=1g \
    -Dspark.log.level=INFO -jar "$jar" "${keys[@]}" --output cluster.tif --table cluster.csv 2>driver.log &
  await has_slices 10
  end worker1
  wait $! || { cat driver.log >&2 && false; }
  grep -q 'Starting task [0-9]*\.1 ' driver.log || { echo "No task was run a second time." >&2 && false; }
  for run in local cluster; do
    cmp alone.tif $run.tif
    cmp alone.csv $run.csv
  done
  echo "One JVM, local[*] and a cluster that lost a worker gave the same bytes."
}

case ${1:-} in
start | stop) $1 ;;
test) test_cluster ;;
*) echo "Usage: $0 start|stop|test" >&2 && exit 2 ;;
esac
