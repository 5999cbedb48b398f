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

/* getopt_long(), which also deals with --help and with mistakes. */
int next_option(int argc, char **argv, const struct option *options);
/* Checks how many arguments are left after the options. */
void expect_arguments(int argc, char **argv, int least, int most);
/* Ends the program unless the cell is on the panel. */
void check_position(const struct panel *panel, const unsigned int position[2]);

#define HELP_OPTION	{ "help", no_argument, NULL, 'h' }

#endif
