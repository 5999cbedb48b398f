/* SPDX-License-Identifier: GPL-2.0-only */
/* Test cases, each in a process of its own, reported as KTAP. */
#ifndef KTAP_H
#define KTAP_H

#include <kernel-shim.h>

/* Runs @body, unless T6963C_CASE is set to something that its name does not contain. */
__printf(3, 4) void run_case(void (*body)(const void *arg), const void *arg, const char *name, ...);
#define RUN(body)	run_case(body, NULL, #body)

/* Runs after each case, in the parent; returns false to fail the case. */
extern bool (*after_case)(void);

/* Prints the plan, and returns the program's exit status. */
int finish(void);

__printf(1, 2) void note(const char *format, ...);
__noreturn __printf(3, 4) void fail_at(const char *file, int line, const char *format, ...);
__noreturn void skip(const char *reason);
void compare_at(const char *file, int line, const char *what, s64 value, s64 least, s64 most);
void same_text_at(const char *file, int line, const char *text, const char *wanted, bool whole);

#define fail(...)		fail_at(__FILE__, __LINE__, __VA_ARGS__)
#define check(condition)	((condition) ? (void)0 : fail("%s", #condition))
#define check_in(value, ...)	compare_at(__FILE__, __LINE__, #value, value, __VA_ARGS__)
#define check_eq(value, wanted)	({ s64 w_ = (wanted); check_in(value, w_, w_); })
#define check_str(text, wanted)	same_text_at(__FILE__, __LINE__, text, wanted, true)
#define check_has(text, wanted)	same_text_at(__FILE__, __LINE__, text, wanted, false)

/* The same on every machine. Each case starts from T6963C_SEED, or else from 1. */
u32 random_below(u32 limit);
long number_from_environment(const char *name, long fallback);

#define print_arguments(buffer, format) do {			\
	va_list args;						\
								\
	va_start(args, format);					\
	vsnprintf(buffer, sizeof(buffer), format, args);	\
	va_end(args);						\
} while (0)

/* The result lasts until 16 more calls have been made. */
__printf(1, 2) const char *str(const char *format, ...);

#endif
