// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framebuffer.h"

static ssize_t page_size(const struct framebuffer *fb)
{
	return fb->line_length * fb->var.yres;
}

void framebuffer_open(struct framebuffer *fb, const struct panel *panel)
{
	struct fb_fix_screeninfo fix;

	fb->fd = panel_open_fb(panel, O_RDWR);
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "fb%u", panel->fb);
	fb->line_length = fix.line_length;
}

u8 *framebuffer_read(const struct framebuffer *fb)
{
	u8 *bytes = allocate(page_size(fb));

	if (pread(fb->fd, bytes, page_size(fb), fb->var.yoffset * fb->line_length) != page_size(fb))
		err(EXIT_FAILURE, "cannot read the framebuffer");

	return bytes;
}

void framebuffer_write(const struct framebuffer *fb, const u8 *bytes)
{
	off_t top = fb->var.yoffset * fb->line_length;

	if (pwrite(fb->fd, bytes, page_size(fb), top) != page_size(fb) || fsync(fb->fd))
		err(EXIT_FAILURE, "cannot write to the framebuffer");
}

/* White is all ones at every depth. */
void framebuffer_draw(const struct framebuffer *fb, const u8 *pixels)
{
	u32 width = fb->var.xres, depth = fb->var.bits_per_pixel;
	u8 *bytes = allocate(page_size(fb));

	for (u32 y = 0; pixels && y < fb->var.yres; y++)
		for (u32 bit = 0; bit < width * depth; bit++)
			bytes[y * fb->line_length + bit / 8] |= pixels[y * width + bit / depth]
								<< bit % 8;
	framebuffer_write(fb, bytes);
	free(bytes);
}
