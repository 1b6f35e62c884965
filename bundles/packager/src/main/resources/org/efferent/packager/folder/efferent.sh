#!/bin/sh
# Runs the profile in this folder. It needs Java 17 or newer, in JAVA_HOME or on the path.
# EFFERENT_JAVA_OPTS holds any options for the JVM, such as -Xmx1g.
set -euf

# An arm clears only a stop that came before this moment.
case ${1:-} in arm | disarm) launched=$(date +%s.%N) ;; *) launched= ;; esac

folder=$(dirname -- "$(readlink -f -- "$0")")
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "efferent: cannot find $java; install Java 17 or newer, or point JAVA_HOME at it" >&2
  exit 1
fi

# A liblsl from conda needs the C++ library beside it, which must be found before Java loads the system's.
case ${EFFERENT_LIBLSL:-} in
  */*) export LD_LIBRARY_PATH="${EFFERENT_LIBLSL%/*}${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" ;;
esac

# Java takes the encoding of file names from the locale, and the bare one has only ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

[ -t 2 ] && [ "${TERM:-dumb}" != dumb ] && terminal=true || terminal=false

case ${1:--} in
  -h | --help | -V | --version) ;;
  -*) set -- run "$@" ;;
esac

# The serial collector needs the least memory. A small young generation keeps its pauses short,
# for the watchdog's sake, and the heap grows only as far as the models need.
case $1 in
  run) tuning='-XX:+UseSerialGC -Xms32m -Xmx512m -XX:MaxNewSize=12m -Xss512k' ;;
  *) tuning=-XX:TieredStopAtLevel=1 ;;
esac
export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}"

. "$folder/launcher/start-java.sh"
# shellcheck disable=SC2086
start_java "$1" $tuning \
  -Dsun.misc.unsafe.memory.access=allow \
  -Dorg.slf4j.simpleLogger.defaultLogLevel=warn \
  -Defferent.launched="$launched" \
  -Defferent.terminal=$terminal \
  -Defferent.packaged=true \
  ${EFFERENT_JAVA_OPTS:-} \
  -jar "$folder/launcher/org.efferent.launcher.jar" "$@"
