/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between kernel versions that the simulator meets. */
#ifndef T6963C_SIM_COMPAT_H
#define T6963C_SIM_COMPAT_H

#include <linux/version.h>

/* Before 6.17, the callbacks that set lines cannot fail. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 17, 0)
#define SIM_SET_CAN_FAIL	true
#define SIM_SET_TYPE		int
#define SIM_SET_RESULT(result)	(result)
#else
#define SIM_SET_CAN_FAIL	false
#define SIM_SET_TYPE		void
#define SIM_SET_RESULT(result)	((void)(result))
#endif

#endif
