// SPDX-License-Identifier: GPL-2.0-only
/* A border, two rulers and a diagonal: each mistake in a panel's description breaks one. */

#include "cli.h"
#include "pattern.h"

struct canvas {
	u8 *pixels;
	int width, height;
};

/* 3 pixels by 5, an octal digit a row: the digits, then an x. */
static const u16 figures[] = {
	075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, 075757, 075717, 005250,
};

static void plot(const struct canvas *canvas, int x, int y)
{
	if (x >= 0 && x < canvas->width && y >= 0 && y < canvas->height)
		canvas->pixels[y * canvas->width + x] = 1;
}

static void label(const struct canvas *canvas, int left, int top, int scale, const char *text)
{
	for (; *text; text++, left += 4 * scale) {
		u16 figure = figures[*text == 'x' ? 10 : *text - '0'];

		for (int y = 0; y < 5 * scale; y++)
			for (int x = 0; x < 3 * scale; x++)
				if (figure >> (14 - y / scale * 3 - x / scale) & 1)
					plot(canvas, left + x, top + y);
	}
}

u8 *pattern_draw(int width, int height)
{
	struct canvas canvas = { allocate(width * height), width, height };
	char text[24];

	for (int x = 0; x < width; x++) {
		for (int y = 0; y < (x % 20 == 0 ? 6 : x % 10 == 0 ? 4 : 1); y++)
			plot(&canvas, x, y);
		plot(&canvas, x, height - 1);
		plot(&canvas, x, x * height / width);
		if (x && x % 20 == 0)
			label(&canvas, x + 1 - 2 * sprintf(text, "%d", x), 7, 1, text);
	}

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < (y % 16 == 0 ? 6 : y % 8 == 0 ? 4 : 1); x++)
			plot(&canvas, x, y);
		plot(&canvas, width - 1, y);
		sprintf(text, "%d", y);
		if (y && y % 16 == 0)
			label(&canvas, 7, y - 2, 1, text);
	}

	sprintf(text, "%dx%d", width, height);
	label(&canvas, 24, height - 14, 2, text);

	return canvas.pixels;
}
