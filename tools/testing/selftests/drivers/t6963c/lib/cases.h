/* SPDX-License-Identifier: GPL-2.0-only */
/* Test cases, each in a process of its own, reported through kselftest.h. */
#ifndef CASES_H
#define CASES_H

#include "check.h"

/* Lists a case, unless T6963C_CASE is set to something that its name does not contain. */
__printf(3, 4) void add_case(void (*body)(const void *arg), const void *arg, const char *name, ...);
#define CASE(body)	add_case(body, NULL, #body)

/* Runs after each case, in the parent; returns false to fail the case. */
extern bool (*after_case)(void);

/* Runs them, each from the seed T6963C_SEED or else 1, and ends the program. */
_Noreturn void run_cases(void);
_Noreturn void skip(const char *reason);
_Noreturn void skip_all(const char *reason);

#endif
