/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SIM_ROM_H
#define T6963C_SIM_ROM_H

#include "state.h"

u8 sim_rom_line(u32 rom, u8 code, unsigned int line);

#endif
