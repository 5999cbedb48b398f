/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FRONTEND_H
#define T6963C_FRONTEND_H

/*
 * All that a front end may do with a panel: learn about it, edit its scene, and
 * paint pictures into that. None of it reaches the bus but through the worker.
 */

#include <linux/ktime.h>

#include "config.h"
#include "convert.h"
#include "scene.h"

struct device;
struct t6963c;

/* Fixed once the panel is probed. */
struct t6963c_facts {
	struct device *dev;
	struct t6963c_config config;
	struct t6963c_layout layout;
	bool readable;
	u32 measured_ns;
};

const struct t6963c_facts *t6963c_facts(const struct t6963c *lcd);
struct t6963c_health t6963c_health(struct t6963c *lcd);

/* The scene may be read or edited from locking it until it is unlocked or committed. */
struct t6963c_scene *t6963c_scene_lock(struct t6963c *lcd);
void t6963c_scene_unlock(struct t6963c *lcd);
int t6963c_scene_commit(struct t6963c *lcd);

/* A source of pictures. Of those that a panel has, the one added last owns the glass. */
struct t6963c_painter {
	const char *name;
	/* Paints everything again: it has got the glass, or the look has changed. */
	void (*repaint)(struct t6963c_painter *painter, const struct t6963c_look *look);
	struct t6963c_painter *beneath;		/* private to painter.c */
};

/* An upright picture, of which the lines from @first to before @end have changed. */
struct t6963c_picture {
	struct t6963c_source source;	/* whose rotation and tone the core fills in */
	unsigned int first, end;
	bool blanked;
};

void t6963c_painter_add(struct t6963c *lcd, struct t6963c_painter *painter);
void t6963c_painter_remove(struct t6963c *lcd, struct t6963c_painter *painter);
int t6963c_paint(struct t6963c *lcd, const struct t6963c_painter *painter,
		 struct t6963c_picture *picture);
void t6963c_repaint(struct t6963c *lcd);
ssize_t t6963c_emit_owner(struct t6963c *lcd, char *buf);

/* Keeps a painter to max_fps. It has no lock of its own, and works in any context. */
struct t6963c_rate {
	u32 max_fps;
	ktime_t paid_until;
};

/* Frames that may come early after a rest, for a painter that wants them. */
#define T6963C_SPARE_FRAMES	2

u32 t6963c_rate_wait_us(const struct t6963c_rate *rate, unsigned int spare_frames);
void t6963c_rate_pay(struct t6963c_rate *rate);

/* A front end in a module of its own. Its attach() returns NULL to pass a panel over. */
struct t6963c_extension {
	void *(*attach)(struct t6963c *lcd);
	void (*detach)(void *attachment);
};

int t6963c_extension_register(const struct t6963c_extension *extension);
void t6963c_extension_unregister(void);

#endif
