// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>
#include <sys/wait.h>

#include "kselftest.h"
#include "cases.h"

#define CASE_SECONDS	3600

bool (*after_case)(void);

static struct test_case {
	void (*body)(const void *arg);
	const void *arg;
	char name[128];
} cases[256];
static unsigned int count;

void add_case(void (*body)(const void *arg), const void *arg, const char *format, ...)
{
	const char *only = getenv("T6963C_CASE");

	check(count < ARRAY_SIZE(cases));
	cases[count] = (struct test_case){ body, arg };
	print_arguments(cases[count].name, format);
	if (!only || strstr(cases[count].name, only))
		count++;
}

void skip(const char *reason)
{
	ksft_print_msg("%s\n", reason);
	exit(KSFT_SKIP);
}

void skip_all(const char *reason)
{
	ksft_print_header();
	ksft_exit_skip("%s\n", reason);
	exit(KSFT_SKIP);
}

static void run(const struct test_case *test)
{
	pid_t child = fork();
	int status = -1;
	bool clean;

	if (!child) {
		setpgid(0, 0);
		alarm(number_from_environment("T6963C_CASE_SECONDS", CASE_SECONDS));
		random_seed(number_from_environment("T6963C_SEED", 1));
		test->body(test->arg);
		exit(KSFT_PASS);
	}
	if (child > 0) {
		waitpid(child, &status, 0);
		/* Whatever the case started and left running. */
		kill(-child, SIGKILL);
	}
	if (WIFSIGNALED(status))
		ksft_print_msg("%s\n", strsignal(WTERMSIG(status)));

	clean = !after_case || after_case();
	if (clean && WIFEXITED(status) && WEXITSTATUS(status) == KSFT_SKIP)
		ksft_test_result_skip("%s\n", test->name);
	else
		ksft_test_result(clean && !status, "%s\n", test->name);
}

void run_cases(void)
{
	ksft_print_header();
	ksft_set_plan(count);
	for (unsigned int i = 0; i < count; i++)
		run(&cases[i]);
	ksft_finished();
	exit(KSFT_FAIL);
}
