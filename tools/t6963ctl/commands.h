/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_H
#define COMMANDS_H

#include <getopt.h>

#include "panel.h"

/* Each takes the value of -d, and its own arguments from argv[1] on. */
void run_status(const char *device, int argc, char **argv);
void run_text(const char *device, int argc, char **argv);
void run_cursor(const char *device, int argc, char **argv);
void run_clear(const char *device, int argc, char **argv);
void run_pattern(const char *device, int argc, char **argv);
void run_console(const char *device, int argc, char **argv);
void run_program(const char *device, int argc, char **argv);
void run_tune(const char *device, int argc, char **argv);
void run_report(const char *device, int argc, char **argv);

/* Each may have a property NAME-gpios. */
extern const char *const line_names[];

bool fbcon_is_bound(void);
void print_status(const struct panel *panel, bool json);

/* getopt_long(), which also deals with --help and with mistakes. */
int take_option(int argc, char **argv, const char *letters, const struct option *options);
int next_option(int argc, char **argv, const struct option *options);
/* Checks how many arguments are left after the options. */
void expect_arguments(int argc, char **argv, int least, int most);
/* For a command with no options and no arguments. */
void expect_nothing(int argc, char **argv);
/* Blocks the signals that end a program, and @also. Returns a signalfd for them. */
int catch_signals(int also);
/* Ends the program unless the cell is on the panel. */
void check_position(const struct panel *panel, const unsigned int position[2]);

#define HELP_OPTION	{ "help", no_argument, NULL, 'h' }

#endif
