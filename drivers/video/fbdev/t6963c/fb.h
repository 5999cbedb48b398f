/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FB_H
#define T6963C_FB_H

struct device;
struct t6963c;
struct t6963c_fb;

struct t6963c_fb *t6963c_fb_create(struct t6963c *lcd);
struct device *t6963c_fb_register(struct t6963c_fb *fb);
void t6963c_fb_drain(void);

#endif
