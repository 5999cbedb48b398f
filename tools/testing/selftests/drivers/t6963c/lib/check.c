// SPDX-License-Identifier: GPL-2.0-only
#include "check.h"

static u64 random_state;

const char *str(const char *format, ...)
{
	static char texts[16][512];
	static unsigned int next;
	unsigned int slot = next++ % ARRAY_SIZE(texts);

	print_arguments(texts[slot], format);

	return texts[slot];
}

void note(const char *format, ...)
{
	char text[4096], *rest = text, *line;

	print_arguments(text, format);
	while ((line = strsep(&rest, "\n")))
		if (*line)
			printf("# %s\n", line);
}

void fail_at(const char *file, int line, const char *format, ...)
{
	char text[4000];

	print_arguments(text, format);
	note("%s:%d: %s", basename(file), line, text);
	exit(EXIT_FAILURE);
}

void compare_at(const char *file, int line, const char *what, s64 value, s64 least, s64 most)
{
	if (value < least || value > most)
		fail_at(file, line, "%s is %lld, not %s", what, value,
			least == most ? str("%lld", least) : str("%lld to %lld", least, most));
}

void same_text_at(const char *file, int line, const char *text, const char *wanted, bool whole)
{
	if (whole ? strcmp(text, wanted) : !strstr(text, wanted))
		fail_at(file, line, "wanted \"%s\", got \"%s\"", wanted, text);
}

long number_from_environment(const char *name, long fallback)
{
	const char *text = getenv(name);

	return text && *text ? strtol(text, NULL, 0) : fallback;
}

/* Knuth's 64-bit linear congruence; its top bits are the good ones. */
u32 random_below(u32 limit)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;

	return (random_state >> 32) * limit >> 32;
}

void random_seed(u64 seed)
{
	random_state = seed;
}
