// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ktap.h"

#define EXIT_SKIP	4	/* as in the kernel's own selftests */
#define CASE_SECONDS	3600

bool (*after_case)(void);

static unsigned int cases, failures;
static bool started;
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

void skip(const char *reason)
{
	note("%s", reason);
	exit(EXIT_SKIP);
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

static void begin(void)
{
	if (started)
		return;
	started = true;
	setvbuf(stdout, NULL, _IOLBF, 0);
	puts("KTAP version 1");
}

void run_case(void (*body)(const void *arg), const void *arg, const char *format, ...)
{
	const char *only = getenv("T6963C_CASE"), *directive;
	int status = -1;
	char name[128];
	bool skipped, good;
	pid_t child;

	print_arguments(name, format);
	if (only && !strstr(name, only))
		return;

	begin();
	child = fork();
	if (!child) {
		setpgid(0, 0);
		alarm(number_from_environment("T6963C_CASE_SECONDS", CASE_SECONDS));
		random_state = number_from_environment("T6963C_SEED", 1);
		body(arg);
		exit(EXIT_SUCCESS);
	}
	if (child > 0) {
		waitpid(child, &status, 0);
		/* Whatever the case started and left running. */
		kill(-child, SIGKILL);
	}
	if (WIFSIGNALED(status))
		note("%s", strsignal(WTERMSIG(status)));

	skipped = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SKIP;
	good = (!after_case || after_case()) && (!status || skipped);
	failures += !good;
	directive = skipped ? " # SKIP" : "";
	printf("%s %u %s%s\n", good ? "ok" : "not ok", ++cases, name, directive);
}

int finish(void)
{
	begin();
	printf("1..%u\n", cases);

	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
