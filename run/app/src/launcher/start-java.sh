# Read by the start scripts, which have set $folder and $java. ClassArchive.java makes the archives.
# shellcheck shell=sh disable=SC2154

# start_java COMMAND ARGUMENT... becomes Java, with the class archive that suits Efferent's command.
start_java() {
  case $1 in
    info | check) kind=$1 ;;
    run | demo) kind=live ;;
    train | decode | evaluate) kind=offline ;;
    status | set | switch | arm | disarm) kind=remote ;;
    # The emergency stop is among these: it depends on no cache.
    *) kind= ;;
  esac
  shift
  # What the libraries do at the start is done once, and compiling it costs more than it saves.
  # The stages and the Vector API are compiled as soon as ever.
  if [ "$kind" = live ]; then
    for code in java sun.nio sun.invoke sun.reflect com.sun.org jdk.internal.org org.apache.felix \
      org.osgi org.eclipse.jetty picocli; do
      set -- "-XX:CompileCommand=CompileThresholdScaling,$code.*::*,10.0" "$@"
    done
    set -- -XX:CompileCommand=quiet "$@"
  fi
  cache=${EFFERENT_CACHE:-${XDG_CACHE_HOME:-${HOME:-}/.cache}/efferent}
  case $cache in /.cache/* | *:*) kind= ;; /*) ;; *) kind= ;; esac
  # An archive is code, so it must come from a folder of this user's own.
  [ -z "$kind" ] || [ -d "$cache" ] || (umask 077 && mkdir -p "$cache") 2>/dev/null || kind=
  # shellcheck disable=SC3067
  [ -n "$kind" ] && [ -O "$cache" ] || exec "$java" "$@"

  # A change gives a new name. Java itself checks the archive against its own build, the launcher
  # and each class of a bundle, so one that is stale or damaged only goes unused.
  sum=$({
    echo "${EFFERENT_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
    LC_ALL=C TZ=UTC ls -iLn "$(command -v "$java")" "$folder/launcher" "$folder/bundles"
  } 2>/dev/null | cksum 2>/dev/null) || exec "$java" "$@"
  archive=$cache/$kind-${sum%% *}

  if [ -f "$archive/classes.jsa" ]; then
    set -- -XX:SharedArchiveFile="$archive/classes.jsa" -XX:+VerifySharedSpaces '-Xlog:cds*=off' "$@"
  elif [ "$(ulimit -f)" = unlimited ] && rm "$archive/can-record" 2>/dev/null; then
    set -- -XX:+RecordDynamicDumpInfo '-Xlog:cds*=off' -Defferent.archive.recording=true \
      -Defferent.archive="$archive" "$@"
  else
    set -- -Defferent.archive="$archive" "$@"
  fi
  exec "$java" "$@"
}
