# shellcheck shell=sh disable=SC2154,SC2086
# Starts the JVM, for both launchers. They set $jar, and $cache: the folder for class-data
# archives, or nothing.

if [ -n "${JAVA_HOME:-}" ]; then java=$JAVA_HOME/bin/java; else java=$(command -v java); fi
if [ ! -x "$java" ]; then
  echo "sfpc: error: cannot find ${java:-java}; install Java 17 or newer, or set JAVA_HOME" >&2
  exit 2
fi

# Standard output is for results, so the JVM's own remarks go elsewhere or nowhere.
options="-Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -Dfile.encoding=UTF-8"
# Whether some argument names a file of more than so many bytes.
has_file_over() {
  bytes=$1
  shift
  for word in "$@"; do
    [ -f "$word" ] || word=${word##*=}
    [ -f "$word" ] && [ -r "$word" ] && [ $(($(wc -c <"$word"))) -gt "$bytes" ] && return 0
  done
  return 1
}
size=small
for word in "$@"; do
  case $word in - | *=- | --optimal | *.sas) size=large ;; esac
done
if has_file_over 50000 "$@"; then
  size=large
  if has_file_over 8000000 "$@"; then size=huge; fi
fi

# The optimizing compiler costs more than it gains in a run of a few seconds. Only a search through
# many states repays it.
case " $* " in
  *" --optimal "* | *".sas "*) ;;
  *) options="$options -XX:TieredStopAtLevel=1" ;;
esac
# Each pass over a task is one long loop, which should not wait 60,000 rounds to be compiled.
options="$options -XX:Tier3BackEdgeThreshold=5000"
# Nearly all that a large run keeps, it keeps to the end. The simplest collector, with a roomy old
# generation, then takes half the memory of the default one. But on Java 17 only the default one
# starts from the archive's ready-made objects, which is what counts for a small input. A huge one
# spends a quarter of its time on copying, which is then worth doing once and on every core.
collector=
case "${SFPC_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
  *-XX:+Use*GC*) ;;
  *)
    heap="-XX:InitialRAMPercentage=5 -XX:NewRatio=3 -XX:MinHeapFreeRatio=30"
    case $size in
      large) collector="-XX:+UseSerialGC -XX:MaxTenuringThreshold=1 $heap" ;;
      huge) collector="-XX:+UseParallelGC -XX:MaxTenuringThreshold=0 $heap" ;;
    esac
    ;;
esac
# Work on a huge task jumps about in memory, and so gains from Linux's large pages.
if [ $size = huge ] && [ -d /sys/kernel/mm/transparent_hugepage ]; then
  collector="$collector -XX:+UseTransparentHugePages"
fi
set -f

# The JVM spells file names in the locale's encoding, which is ASCII under C and under a locale that
# is not installed. The command hands the caller's own setting back to the programs that it runs.
locale=${LC_ALL:-}
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
  *.[Uu][Tt][Ff]*8) [ -d /usr/lib/locale/C.utf8 ] || [ -d /usr/lib/locale/C.UTF-8 ] && export LC_ALL=C.UTF-8 ;;
esac

# Java cannot tell which of its streams is a terminal.
terminal=
[ -t 1 ] && terminal=out
[ -t 2 ] && terminal=$terminal,err

# An archive fits one JVM and one jar, so it is named after both. The JVM ignores one that does not
# fit. An empty one records that none could be made, so that no later run waits for another try.
archive=
if [ -n "$cache" ]; then
  # shellcheck disable=SC2012
  identity=$(ls -lLinc "$java" "$jar" | cksum)
  archive=$cache/${identity%% *}.jsa
fi

# Java 24 and newer can also link the classes ahead of time; older ones pass over that option.
make_archive() {
  mkdir -p "$cache" && work=$(mktemp -d "$cache/new.XXXXXX") || return
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' HUP INT TERM
  find "$cache" -name '*.jsa' -mtime +30 -exec rm -f {} +
  echo 'part { done = true }' >"$work/part.sfp"
  echo 'include "part.sfp"' >"$work/whole.sfp"
  "$java" $options -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$work/classes" \
    -cp "$jar" dev.sfpc.cli.Rehearsal "$work/whole.sfp" &&
    "$java" $options -Xshare:dump -XX:SharedClassListFile="$work/classes" \
      -XX:+IgnoreUnrecognizedVMOptions -XX:+AOTClassLinking \
      -XX:SharedArchiveFile="$work/archive" -cp "$jar" ||
    { rm -f "$work/archive" && : >"$work/archive"; }
  mv -f "$work/archive" "$archive"
}

# A JVM that cannot start exits 1, which would read as "no plan exists".
if [ -n "${SFPC_JAVA_OPTS:-}" ] || [ ! -s "$archive" ]; then
  if ! complaint=$("$java" $options ${SFPC_JAVA_OPTS:-} --dry-run -jar "$jar" 2>&1 </dev/null); then
    printf '%s\n' "$complaint" \
      "sfpc: error: Java did not start; check that $java is version 17 or newer, and SFPC_JAVA_OPTS" >&2
    exit 2
  fi
fi

if [ -n "$archive" ] && [ ! -e "$archive" ]; then
  (make_archive) >/dev/null 2>&1 </dev/null
fi
set -- -cp "$jar" dev.sfpc.cli.Main "$@"
if [ -s "$archive" ]; then
  # Mapping the archive at the address that it was made for saves patching it.
  set -- -XX:SharedArchiveFile="$archive" -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 "$@"
fi

exec "$java" $options $collector -Dsfpc.terminal="$terminal" -Dsfpc.locale="$locale" ${SFPC_JAVA_OPTS:-} "$@"
