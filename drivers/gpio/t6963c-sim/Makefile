# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_GPIO_T6963C_SIM) += t6963c-sim.o
t6963c-sim-y := main.o gpio.o pins.o cycles.o model.o render.o rom.o debugfs.o panic.o
