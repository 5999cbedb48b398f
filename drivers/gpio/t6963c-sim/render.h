/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SIM_RENDER_H
#define T6963C_SIM_RENDER_H

#include "state.h"

u8 sim_render_cell(const struct sim_model *m, unsigned int column, unsigned int y);
void sim_render_glass(const struct sim_model *m, u8 *bitmap);
bool sim_shows_garbage(const struct sim_model *m);

#endif
