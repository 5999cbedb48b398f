/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_FRAME_H
#define T6963C_FRAME_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "convert.h"

struct t6963c_layout;
struct t6963c_update;

#define T6963C_MAX_FPS		100
#define T6963C_CONSOLE_COLOURS	16

struct t6963c_look {
	struct t6963c_tone tone;
	u32 max_fps;
};

/* Private to frame.c. It lives as long as the fb_info, which can outlast the device. */
struct t6963c_frame {
	struct fb_info *info;
	struct fb_deferred_io defio;
	work_func_t collect_pages;
	unsigned int height;		/* of the visible picture */

	/* Held for a whole frame, to keep the device from going meanwhile. */
	struct mutex device_lock;
	struct t6963c_update *update;	/* NULL once it has gone */
	const struct t6963c_layout *layout;
	int result;			/* of the last frame */

	/* Guards the rest; fbcon and printk draw in atomic context. */
	spinlock_t lock;
	struct t6963c_source source;
	unsigned int line_length;
	unsigned int top;		/* the first visible line of the virtual picture */
	unsigned int first_damaged, end_damaged;
	bool console_drawing;
	bool blanked;
	u32 max_fps;
	ktime_t paid_until;
};

int t6963c_frame_init(struct t6963c_frame *frame, struct fb_info *info,
		      struct t6963c_update *update, const struct t6963c_layout *layout,
		      unsigned int rotation, bool invert);
void t6963c_frame_detach(struct t6963c_frame *frame);
void t6963c_frame_cleanup(struct t6963c_frame *frame);

/* These never sleep. */
void t6963c_frame_drawn(struct t6963c_frame *frame, unsigned int y, unsigned int height);
void t6963c_frame_written(struct t6963c_frame *frame, size_t offset, size_t len);
void t6963c_frame_set_format(struct t6963c_frame *frame, enum t6963c_format format,
			     unsigned int line_length, unsigned int bits_per_pixel);
void t6963c_frame_set_colour(struct t6963c_frame *frame, u8 index, u8 luminance);
bool t6963c_frame_background_is_lit(struct t6963c_frame *frame, u8 foreground, u8 background);
u8 t6963c_frame_extreme_colour(struct t6963c_frame *frame, bool brightest);
void t6963c_frame_pan(struct t6963c_frame *frame, unsigned int top);
void t6963c_frame_blank(struct t6963c_frame *frame, bool blanked);
struct t6963c_look t6963c_frame_look(struct t6963c_frame *frame);
void t6963c_frame_set_look(struct t6963c_frame *frame, const struct t6963c_look *look);

void t6963c_frame_flush(struct t6963c_frame *frame);
int t6963c_frame_wait(struct t6963c_frame *frame);

#endif
