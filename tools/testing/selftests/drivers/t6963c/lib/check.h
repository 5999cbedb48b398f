/* SPDX-License-Identifier: GPL-2.0-only */
/* Assertions, each of which ends the case that it fails in. */
#ifndef CHECK_H
#define CHECK_H

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Tests that link the driver's files have these from its shim. The rest need no other directory. */
#ifndef KERNEL_SHIM_H
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;
typedef long long s64;

#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define min(a, b)		({ typeof(a) a_ = (a); typeof(b) b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ typeof(a) c_ = (a); typeof(b) d_ = (b); c_ > d_ ? c_ : d_; })
#endif
#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#ifndef __printf
#define __printf(format_, args)	__attribute__((format(printf, format_, args)))
#endif

__printf(1, 2) void note(const char *format, ...);
_Noreturn __printf(3, 4) void fail_at(const char *file, int line, const char *format, ...);
void compare_at(const char *file, int line, const char *what, s64 value, s64 least, s64 most);
void same_text_at(const char *file, int line, const char *text, const char *wanted, bool whole);

#define fail(...)		fail_at(__FILE__, __LINE__, __VA_ARGS__)
#define check(condition)	((condition) ? (void)0 : fail("%s", #condition))
#define check_in(value, ...)	compare_at(__FILE__, __LINE__, #value, value, __VA_ARGS__)
#define check_eq(value, wanted)	({ s64 w_ = (wanted); check_in(value, w_, w_); })
#define check_str(text, wanted)	same_text_at(__FILE__, __LINE__, text, wanted, true)
#define check_has(text, wanted)	same_text_at(__FILE__, __LINE__, text, wanted, false)

/* The same on every machine. */
void random_seed(u64 seed);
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
