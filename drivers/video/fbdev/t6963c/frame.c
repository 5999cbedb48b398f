// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collects damage to the framebuffer, decides when it makes a frame, and hands
 * that frame to the worker.
 *
 * All of it goes through the work of deferred I/O, because that is the one thing
 * fsync() waits for.
 */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "compat.h"
#include "frame.h"
#include "update.h"

/* Frames that may come early after a rest, so that a blinking cursor delays no key. */
#define SPARE_FRAMES	2

/* A scroll that fbcon has half drawn would be sent as a new picture, so let it finish. */
#define QUIET_US	200
#define QUIET_TRIES	20

/* printk can draw at times when ktime_get() must not be called. */
static ktime_t clock_now(void)
{
	return ns_to_ktime(ktime_get_mono_fast_ns());
}

static unsigned int period_us(const struct t6963c_frame *frame)
{
	return USEC_PER_SEC / frame->max_fps;
}

/* Under the lock: the jiffies until max_fps allows another frame. */
static unsigned long frame_delay(const struct t6963c_frame *frame)
{
	s64 us = ktime_us_delta(frame->paid_until, clock_now()) - SPARE_FRAMES * period_us(frame);

	return us > 0 ? usecs_to_jiffies(us) : 0;
}

/* Under the lock. Frames forced by fsync() run up no debt beyond the next. */
static void pay_for_frame(struct t6963c_frame *frame)
{
	ktime_t now = clock_now();

	frame->paid_until = min(ktime_add_us(max(frame->paid_until, now), period_us(frame)),
				ktime_add_us(now, (SPARE_FRAMES + 2) * period_us(frame)));
}

/* Under the lock: notes lines of the virtual picture, and says if any is visible. */
static bool add_damage(struct t6963c_frame *frame, unsigned int first, unsigned int end)
{
	first = max(first, frame->top);
	end = min(end, frame->top + frame->height);
	if (first >= end)
		return false;

	frame->first_damaged = min(frame->first_damaged, first - frame->top);
	frame->end_damaged = max(frame->end_damaged, end - frame->top);

	return true;
}

static bool add_damaged_bytes(struct t6963c_frame *frame, size_t offset, size_t len)
{
	unsigned long flags;
	bool visible;

	spin_lock_irqsave(&frame->lock, flags);
	visible = add_damage(frame, offset / frame->line_length,
			     DIV_ROUND_UP(offset + len, frame->line_length));
	spin_unlock_irqrestore(&frame->lock, flags);

	return visible;
}

/* Ends a change made under the lock, which needs a frame if @visible. */
static void unlock_and_schedule(struct t6963c_frame *frame, unsigned long flags, bool visible)
	__releases(&frame->lock)
{
	unsigned long delay = frame_delay(frame);

	spin_unlock_irqrestore(&frame->lock, flags);
	if (visible)
		schedule_delayed_work(&frame->info->deferred_work, delay);
}

static bool damage_all(struct t6963c_frame *frame)
{
	return add_damage(frame, 0, UINT_MAX);
}

void t6963c_frame_drawn(struct t6963c_frame *frame, unsigned int y, unsigned int height)
{
	unsigned long flags;

	spin_lock_irqsave(&frame->lock, flags);
	frame->console_drawing = true;
	unlock_and_schedule(frame, flags, add_damage(frame, y, y + height));
}

/* As with mmap, the rest of the picture gets a frame's time to arrive. */
void t6963c_frame_written(struct t6963c_frame *frame, size_t offset, size_t len)
{
	if (add_damaged_bytes(frame, offset, len))
		schedule_delayed_work(&frame->info->deferred_work, READ_ONCE(frame->defio.delay));
}

/* The old pixels would be noise in another format, so that clears the picture. */
void t6963c_frame_set_format(struct t6963c_frame *frame, enum t6963c_format format,
			     unsigned int line_length, unsigned int bits_per_pixel)
{
	bool changed = format != frame->source.format;
	unsigned long flags;

	if (changed)
		memset(frame->info->screen_buffer, 0, frame->info->fix.smem_len);

	spin_lock_irqsave(&frame->lock, flags);
	frame->source.format = format;
	frame->source.stride = line_length * BITS_PER_BYTE / bits_per_pixel;
	frame->line_length = line_length;
	unlock_and_schedule(frame, flags, changed && damage_all(frame));
}

void t6963c_frame_set_colour(struct t6963c_frame *frame, u8 index, u8 luminance)
{
	struct t6963c_source *source = &frame->source;
	unsigned long flags;
	bool visible;

	spin_lock_irqsave(&frame->lock, flags);
	visible = source->format == T6963C_PALETTE && source->palette[index] != luminance;
	source->palette[index] = luminance;
	unlock_and_schedule(frame, flags, visible && damage_all(frame));
}

/*
 * A background is lit if it is lighter than the text on it. Those that programs use for
 * bars (green, brown, cyan, grey) always are: else light text on a bar would be plain
 * text, and the part of a bar that was erased rather than written would be dark.
 */
bool t6963c_frame_background_is_lit(struct t6963c_frame *frame, u8 foreground, u8 background)
{
	u8 luminance = READ_ONCE(frame->source.palette[background]);

	return luminance > READ_ONCE(frame->source.palette[foreground]) ||
	       4 * luminance >= 3 * READ_ONCE(frame->source.tone.threshold);
}

/* The index of the brightest or the darkest of the console's colours. */
u8 t6963c_frame_extreme_colour(struct t6963c_frame *frame, bool brightest)
{
	const u8 *palette = frame->source.palette;
	u8 best = 0, i;

	for (i = 1; i < T6963C_CONSOLE_COLOURS; i++)
		if (brightest ? palette[i] > palette[best] : palette[i] < palette[best])
			best = i;

	return best;
}

void t6963c_frame_pan(struct t6963c_frame *frame, unsigned int top)
{
	unsigned long flags;
	bool moved;

	spin_lock_irqsave(&frame->lock, flags);
	moved = frame->top != top;
	frame->top = top;
	unlock_and_schedule(frame, flags, moved && damage_all(frame));
}

void t6963c_frame_blank(struct t6963c_frame *frame, bool blanked)
{
	unsigned long flags;

	spin_lock_irqsave(&frame->lock, flags);
	frame->blanked = blanked;
	unlock_and_schedule(frame, flags, true);
}

struct t6963c_look t6963c_frame_look(struct t6963c_frame *frame)
{
	struct t6963c_look look;
	unsigned long flags;

	spin_lock_irqsave(&frame->lock, flags);
	look = (struct t6963c_look){ frame->source.tone, frame->max_fps };
	spin_unlock_irqrestore(&frame->lock, flags);

	return look;
}

static void set_max_fps(struct t6963c_frame *frame, u32 max_fps)
{
	frame->max_fps = max_fps;
	frame->paid_until = 0;
	WRITE_ONCE(frame->defio.delay, DIV_ROUND_UP(HZ, max_fps));
}

void t6963c_frame_set_look(struct t6963c_frame *frame, const struct t6963c_look *look)
{
	unsigned long flags;

	spin_lock_irqsave(&frame->lock, flags);
	frame->source.tone = look->tone;
	set_max_fps(frame, look->max_fps);
	unlock_and_schedule(frame, flags, damage_all(frame));
}

/* Returns when the panel has everything drawn so far, or is known to be lost. */
void t6963c_frame_flush(struct t6963c_frame *frame)
{
	flush_delayed_work(&frame->info->deferred_work);
}

/* Waits for the next frame, even an empty one, so that callers run at max_fps. */
int t6963c_frame_wait(struct t6963c_frame *frame)
{
	unsigned long delay;

	spin_lock_irq(&frame->lock);
	delay = frame_delay(frame);
	spin_unlock_irq(&frame->lock);

	schedule_delayed_work(&frame->info->deferred_work, delay);
	if (delay && schedule_timeout_killable(delay))
		return -EINTR;
	t6963c_frame_flush(frame);

	return READ_ONCE(frame->result);
}

static void let_console_finish(struct t6963c_frame *frame)
{
	unsigned int tries;

	for (tries = 0; tries < QUIET_TRIES && READ_ONCE(frame->console_drawing); tries++) {
		WRITE_ONCE(frame->console_drawing, false);
		usleep_range(QUIET_US, QUIET_US + QUIET_US / 4);
	}
}

/* Converts the damaged lines into the scene. */
static void draw_scene(struct t6963c_frame *frame, struct t6963c_scene *scene)
{
	const struct t6963c_layout *layout = frame->layout;
	unsigned int height = layout->geometry.height, first, end, y;
	struct t6963c_source source;

	spin_lock_irq(&frame->lock);
	source = frame->source;
	source.pixels = frame->info->screen_buffer + frame->top * frame->line_length;
	first = frame->first_damaged;
	end = frame->end_damaged;
	frame->first_damaged = UINT_MAX;
	frame->end_damaged = 0;
	scene->blanked = frame->blanked;
	pay_for_frame(frame);
	spin_unlock_irq(&frame->lock);

	/* On a panel that stands on its side, every line of the picture crosses them all. */
	if (first < end && source.rotation % 180) {
		first = 0;
		end = height;
	}
	for (y = first; y < end; y++) {
		unsigned int line = source.rotation == 180 ? height - 1 - y : y;

		t6963c_convert_line(scene->picture + line * layout->pitch, &source, layout, line);
	}
}

static struct t6963c_frame *to_frame(struct fb_info *info)
{
	return container_of(info->fbdefio, struct t6963c_frame, defio);
}

static void note_pages(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list)
		add_damaged_bytes(to_frame(info), page->offset, PAGE_SIZE);
}

/*
 * The core calls note_pages() under a lock that page faults need. Waiting for
 * the bus in there would stall every program that draws, so this wraps the
 * core's work and waits afterwards.
 */
static void frame_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct t6963c_frame *frame = to_frame(info);
	int result = -ENODEV;

	let_console_finish(frame);
	frame->collect_pages(work);

	mutex_lock(&frame->device_lock);
	if (frame->update) {
		draw_scene(frame, t6963c_scene_lock(frame->update));
		result = t6963c_scene_commit(frame->update);
	}
	WRITE_ONCE(frame->result, result);
	mutex_unlock(&frame->device_lock);
}

int t6963c_frame_init(struct t6963c_frame *frame, struct fb_info *info,
		      struct t6963c_update *update, const struct t6963c_layout *layout,
		      unsigned int rotation, bool invert)
{
	int ret;

	frame->info = info;
	frame->height = info->var.yres;
	frame->update = update;
	frame->layout = layout;
	mutex_init(&frame->device_lock);
	spin_lock_init(&frame->lock);
	frame->source.rotation = rotation;
	frame->source.tone = (struct t6963c_tone){ .threshold = 128, .invert = invert };
	set_max_fps(frame, 30);
	damage_all(frame);

	frame->defio.deferred_io = note_pages;
	info->fbdefio = &frame->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	t6963c_defio_spare_close(&frame->defio);
	frame->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, frame_work);

	return 0;
}

/* From now on programs draw into memory alone. */
void t6963c_frame_detach(struct t6963c_frame *frame)
{
	mutex_lock(&frame->device_lock);
	frame->update = NULL;
	mutex_unlock(&frame->device_lock);
}

void t6963c_frame_cleanup(struct t6963c_frame *frame)
{
	fb_deferred_io_cleanup(frame->info);
	t6963c_defio_disown_pages(frame->info);
}
