// SPDX-License-Identifier: GPL-2.0-only
/* An ordinary DirectFB program: it flips pages, and stops after each to be looked at. */

#include <directfb.h>
#include <signal.h>
#include <stdlib.h>

static void must(DFBResult result)
{
	if (result != DFB_OK)
		DirectFBErrorFatal("directfb-flip", result);
}

int main(int argc, char **argv)
{
	DFBSurfaceDescription primary = {
		.flags = DSDESC_CAPS,
		.caps = DSCAPS_PRIMARY | DSCAPS_FLIPPING,
	};
	IDirectFBSurface *surface;
	IDirectFB *dfb;

	must(DirectFBInit(&argc, &argv));
	must(DirectFBCreate(&dfb));
	must(dfb->SetCooperativeLevel(dfb, DFSCL_FULLSCREEN));
	must(dfb->CreateSurface(dfb, &primary, &surface));

	for (int frame = 0; frame < 4; frame++) {
		must(surface->Clear(surface, 0, 0, 0, 255));
		must(surface->SetColor(surface, 255, 255, 255, 255));
		for (int bar = 0; bar <= frame; bar++)
			must(surface->FillRectangle(surface, 20 + 52 * bar, 100 - 28 * bar, 44,
						    20 + 28 * bar));
		must(surface->Flip(surface, NULL, DSFLIP_WAITFORSYNC));
		raise(SIGSTOP);
	}

	surface->Release(surface);
	dfb->Release(dfb);

	return EXIT_SUCCESS;
}
