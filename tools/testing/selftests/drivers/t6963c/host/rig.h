/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulator on the host, driven pin by pin to the nanosecond. */
#ifndef RIG_H
#define RIG_H

#include "../lib/cases.h"
#include "../lib/picture.h"
#include "sim.h"

#define BYTE_NS		4000

extern struct sim sim;

void rig_start(int width, int height, int cell_width, int ram_size, bool dual_scan);
/* After @ns, sets the pins in @mask, or lets go of them. */
void drive(int ns, u32 mask, u32 levels);
void release(int ns, u32 mask);
/* Whole cycles, with time to spare. */
void rig_write(bool command, u8 byte);
u8 rig_read(bool status);
/* Words such as "C24", "D00", "S" and "R"; returns the last byte read. */
u8 rig_play(const char *cycles);
struct picture *rig_glass(void);

#endif
