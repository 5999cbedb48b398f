// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "workload.h"

const char *workload_directory(void)
{
	return getenv("T6963C_WORKLOADS") ?: "/in/workloads";
}

bool workload_load(struct workload *w, int index)
{
	const char *directory = workload_directory();
	FILE *file = fopen(str("%s/targets", directory), "r");
	char line[128];

	check(file);
	while (index >= 0 && fgets(line, sizeof(line), file))
		index -= sscanf(line, "%15s %15s %lf %d %d", w->name, w->peer, &w->peer_cycles,
				&w->target[0], &w->target[1]) == 5;
	fclose(file);
	if (index >= 0)
		return false;

	file = popen(str("zcat '%s/%s.pbm.gz'", directory, w->name), "r");
	for (w->count = 0; (w->frames[w->count] = picture_read(file)); w->count++)
		check(w->count + 1 < (int)ARRAY_SIZE(w->frames));
	check(!pclose(file) && w->count > 1);

	return true;
}
