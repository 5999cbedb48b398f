/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_UPDATE_H
#define T6963C_UPDATE_H

#include <linux/types.h>

#include "scene.h"

struct device;
struct t6963c_chip;
struct t6963c_power;
struct t6963c_update;

struct t6963c_update *t6963c_update_create(struct device *dev, struct t6963c_chip *chip,
					   struct t6963c_power *power,
					   const struct t6963c_layout *layout,
					   const struct t6963c_settings *settings, bool measured);
struct t6963c_scene *t6963c_update_lock(struct t6963c_update *update);
void t6963c_update_unlock(struct t6963c_update *update);
int t6963c_update_commit(struct t6963c_update *update);
int t6963c_update_set_power(struct t6963c_update *update, bool on);
struct t6963c_health t6963c_update_health(struct t6963c_update *update);

#endif
