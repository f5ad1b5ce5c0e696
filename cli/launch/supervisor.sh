#!/bin/sh
# usage: supervisor.sh RELAUNCH ELECTRON [ARGUMENT...]
#
# Starts Electron and sleeps until it ends. Unless that end was meant, it then becomes the shell command RELAUNCH,
# which decides what happens next. Descriptors 8 and 9 are the two ends of the pipe on which Electron reports.
# The variables have a prefix because they would overwrite the user's exported ones.

lintel_relaunch=$1
shift
lintel_child='' lintel_ending='' lintel_started=''

# A signal interrupts `wait`, so it waits again for as long as the process is there.
await() {
  while wait "$1"; lintel_status=$?; kill -0 "$1"; do :; done 2>/dev/null
}

forward() {
  [ -n "$lintel_child" ] && kill "-$1" "$lintel_child" 2>/dev/null
}

trap 'lintel_ending=1; forward TERM; forward CONT' HUP INT QUIT TERM
# With this signal Electron says that it means to end.
trap 'lintel_ending=1' URG
# The signals that refresh blocks. Until Electron has started, they would kill it.
lintel_signal=34
while [ $lintel_signal -le 64 ]; do
  # shellcheck disable=SC2064
  trap "[ -n \"\$lintel_started\" ] && forward $lintel_signal" $lintel_signal
  lintel_signal=$((lintel_signal + 1))
done
trap '[ -n "$lintel_started" ] && forward USR1' USR1
trap '[ -n "$lintel_started" ] && forward USR2' USR2

# See swaybar-socket.ts.
(unset WAYLAND_SOCKET; exec "$@") 8<&- &
lintel_child=$!
exec 9>&-
[ -n "$lintel_ending" ] && forward TERM

timeout "$LINTEL_START_SECONDS" /bin/sh -c 'read -r _' <&8 &
await $!
lintel_started=1 lintel_hung=''
if [ "$lintel_status" = 124 ]; then
  lintel_hung=hung
  forward KILL
fi

await "$lintel_child"
# These are SIGHUP, SIGINT and SIGTERM, from before Electron had handlers for them.
case $lintel_status in 129 | 130 | 143) exit 0 ;; esac
[ -n "$lintel_ending" ] && exit 0

# The .deb has no other Node than Electron's.
export LINTEL_ENDING="${lintel_hung:-$lintel_status}" ELECTRON_RUN_AS_NODE=1
eval "exec $lintel_relaunch"
