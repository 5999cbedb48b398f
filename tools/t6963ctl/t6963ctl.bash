# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for t6963ctl(1).

_t6963ctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands='status text run cursor clear pattern console tune report' command='' word words

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ -n $command || " $commands " != *" $word "* ]] || command=$word
	done

	case $command in
	'') words="$commands --device --help --version" ;;
	status) words=--json ;;
	text) words='--at --reverse --blink --font --encoding --follow' ;;
	run) words="--font $(compgen -c -- "$current")" ;;
	cursor) words='on off --at --height --blink --steady' ;;
	clear) words=--graphics ;;
	console) words='1 2 3 4 5 6 --off' ;;
	esac

	case $previous in
	-d | --device)
		words=$(compgen -G '/sys/bus/platform/drivers/t6963c/*/graphics/fb*' | sed 's|.*/||')
		;;
	--font)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "${current:-/usr/share/consolefonts/}")
		return
		;;
	--height) words='1 2 3 4 5 6 7 8' ;;
	--at | --encoding) words='' ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -F _t6963ctl t6963ctl
