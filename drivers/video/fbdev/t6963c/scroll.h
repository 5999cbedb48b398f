/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCROLL_H
#define T6963C_SCROLL_H

#include <linux/types.h>

struct t6963c_layout;

#define T6963C_RECENT_PICTURES	4

struct t6963c_scroll {
	const struct t6963c_layout *layout;
	unsigned int home;	/* the line of the arena at which the picture starts */
	u32 recent[T6963C_RECENT_PICTURES];	/* hashes of the last very different ones */
	unsigned int oldest;
	u16 *index;
	unsigned int index_bits;
	u16 *votes;
};

size_t t6963c_scroll_scratch_size(const struct t6963c_layout *layout);
void t6963c_scroll_init(struct t6963c_scroll *scroll, const struct t6963c_layout *layout,
			void *scratch);
void t6963c_scroll_place(struct t6963c_scroll *scroll, const u16 *ram, const u8 *picture);

#endif
