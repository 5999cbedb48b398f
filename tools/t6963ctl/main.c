// SPDX-License-Identifier: GPL-2.0-only
/* t6963ctl: a T6963C panel's text layer, cursor and console, from a shell. */

#include <locale.h>
#include <signal.h>
#include <sys/signalfd.h>

#include "commands.h"

static const char help[] =
"Usage: t6963ctl [-d PANEL] COMMAND [OPTION]... [ARGUMENT]...\n"
"Controls a T6963C graphic LCD. Columns and rows count from 0.\n"
"\n"
"  -d, --device PANEL    fb1, /dev/fb1 or the device's name, if there are several\n"
"  -h, --help, --version\n"
"\n"
"status [--json]         geometry, wiring, state and counters\n"
"text [TEXT]...          show TEXT, or the standard input, as the whole page\n"
"    --at COLUMN,ROW     write there, and keep the rest of the page\n"
"    --follow            scroll like a terminal, for as long as input comes\n"
"    --reverse, --blink  these hide the graphics, as the chip demands\n"
"    --font FILE         a PSF font, for characters that the ROM lacks\n"
"    --encoding NAME     if not the locale's, and there is no byte-order mark\n"
"run [--font FILE] COMMAND...   run a program with the text layer as its terminal\n"
"cursor [on|off]         show or hide the cursor\n"
"    --at COLUMN,ROW, --height 1-8, --blink, --steady\n"
"clear [--graphics]      remove text, attributes and cursor; and the picture\n"
"pattern                 draw a border and rulers, to check the panel's settings\n"
"console N [--off]       put virtual terminal N on the panel, or take it off\n"
"tune                    find the fastest safe pace, and print the boot setting for it\n"
"report                  print what a bug report needs\n";

static const struct {
	const char *name;
	void (*run)(const char *device, int argc, char **argv);
} commands[] = {
	{ "status", run_status },
	{ "text", run_text },
	{ "run", run_program },
	{ "cursor", run_cursor },
	{ "clear", run_clear },
	{ "pattern", run_pattern },
	{ "console", run_console },
	{ "tune", run_tune },
	{ "report", run_report },
};

int take_option(int argc, char **argv, const char *letters, const struct option *options)
{
	int option = getopt_long(argc, argv, letters, options, NULL);

	if (option == '?')
		suggest_help();
	if (option == 'h' || option == 'V') {
		fputs(option == 'h' ? help : "t6963ctl " VERSION "\n", stdout);
		exit(finish_output());
	}

	return option;
}

int next_option(int argc, char **argv, const struct option *options)
{
	return take_option(argc, argv, "h", options);
}

void expect_arguments(int argc, char **argv, int least, int most)
{
	if (argc - optind > most)
		die_usage("%s: unexpected argument '%s'", argv[0], argv[optind + most]);
	if (argc - optind < least)
		die_usage("%s: an argument is missing; try --help", argv[0]);
}

void expect_nothing(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };

	next_option(argc, argv, options);
	expect_arguments(argc, argv, 0, 0);
}

int catch_signals(int also)
{
	const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, also };
	sigset_t set;
	int fd;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&set, numbers[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "signalfd");

	return fd;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "version", no_argument, NULL, 'V' },
		HELP_OPTION,
		{ }
	};
	const char *device = NULL;

	setlocale(LC_CTYPE, "");
	while (take_option(argc, argv, "+d:h", options) != -1)
		device = optarg;
	if (optind == argc)
		die_usage("which command? Try --help");

	argc -= optind;
	argv += optind;
	optind = 0;
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(argv[0], commands[i].name)) {
			commands[i].run(device, argc, argv);
			return finish_output();
		}
	}
	die_usage("unknown command '%s'; try --help", argv[0]);
}
