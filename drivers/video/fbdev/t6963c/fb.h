/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FB_H
#define T6963C_FB_H

struct device;
struct t6963c_config;
struct t6963c_frame;
struct t6963c_layout;
struct t6963c_update;

struct t6963c_frame *t6963c_fb_create(struct device *dev, struct t6963c_update *update,
				      const struct t6963c_config *config,
				      const struct t6963c_layout *layout);
struct device *t6963c_fb_register(struct t6963c_frame *frame);
void t6963c_fb_drain(void);

#endif
