/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark's workloads, from $T6963C_WORKLOADS, which has them and their targets. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "picture.h"

struct workload {
	char name[16], peer[16];
	double peer_cycles;
	int target[2];		/* with 8 KiB of RAM, and with 32 */
	struct picture *frames[128];
	int count;
};

const char *workload_directory(void);
/* False when there are no more. */
bool workload_load(struct workload *workload, int index);

#endif
