/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DIAGNOSE_H
#define T6963C_DIAGNOSE_H

#include <linux/types.h>

#define T6963C_TEST_PATTERNS	16
#define T6963C_CAUSE_LEN	112

/* What a failed wiring test saw. */
struct t6963c_evidence {
	u8 echoed[T6963C_TEST_PATTERNS];	/* on the host's pins, as it drove them */
	u8 read[T6963C_TEST_PATTERNS];		/* back from the RAM */
	bool timed_out;				/* so @read is incomplete */
	u8 status;				/* the last one */
	u8 data;				/* read after a status that was not sane */
};

/* A walking one, then a walking zero. */
static inline u8 t6963c_test_pattern(unsigned int i)
{
	return i < 8 ? 1 << i : ~(1 << (i - 8));
}

static inline bool t6963c_status_floats(u8 status)
{
	return status == 0x00 || status == 0xff;
}

bool t6963c_status_is_sane(u8 status);
void t6963c_diagnose(const struct t6963c_evidence *evidence, char cause[T6963C_CAUSE_LEN]);

#endif
