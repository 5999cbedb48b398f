/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SIM_MODEL_H
#define T6963C_SIM_MODEL_H

#include "state.h"

/* Why the chip did not take a byte. */
enum sim_refusal { TAKEN, REFUSED_IN_AUTO, REFUSED_UNKNOWN, REFUSED_OPERANDS };

void sim_model_power_on(struct sim_model *m, u64 seed);
void sim_model_reset(struct sim_model *m);
enum sim_refusal sim_model_command(struct sim_model *m, u8 code);
void sim_model_write(struct sim_model *m, u8 byte);
u8 sim_model_output(const struct sim_model *m);
void sim_model_read_done(struct sim_model *m);
u8 sim_model_status(const struct sim_model *m, bool busy);

#endif
