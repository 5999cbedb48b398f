#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Weston on the second card, with /tmp/picture.png for a desktop.
cat >/tmp/weston.ini <<END
[core]
idle-time=0
[shell]
panel-position=none
background-image=/tmp/picture.png
startup-animation=none
END
XDG_RUNTIME_DIR=$(mktemp -d)
export XDG_RUNTIME_DIR
seatd &
sleep 2
# Weston 10 wants a terminal, and later ones refuse the option.
if weston --help 2>&1 | grep -q -e --tty; then
	set -- --tty=1
fi
exec weston --backend=drm-backend.so --drm-device=card1 --use-pixman --continue-without-input \
	--config=/tmp/weston.ini "$@"
