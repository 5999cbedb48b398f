/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SYSFS_H
#define T6963C_SYSFS_H

#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "config.h"
#include "layout.h"
#include "panic.h"
#include "text.h"

struct file;
struct t6963c_frame;
struct t6963c_update;

/* What the files in sysfs work on: the device's driver data. */
struct t6963c_panel {
	struct t6963c_config config;
	struct t6963c_layout layout;
	struct t6963c_panic panic;
	bool readable;
	u32 measured_ns;
	struct t6963c_update *update;
	struct t6963c_frame *frame;

	/* Makes changing one member of the frame's look a single step. */
	struct mutex look_lock;

	/* The write to text/content that may go on. Under the scene's lock. */
	struct t6963c_writer writer;
	const struct file *writer_file;	/* only ever compared */
	loff_t writer_offset;
};

extern const struct attribute_group *t6963c_groups[];
extern T6963C_BIN_ATTRIBUTE *t6963c_page_attrs[];

int t6963c_add_graphics_knob(struct device *dev, struct device *fb_dev);
int t6963c_need_text(struct device *dev);
int t6963c_need_glyphs(struct device *dev, unsigned int first);

#endif
