// The two styles of a picture: in color for screens, and in gray for print.
#include "picture.h"

#define DASHED "700 600"
#define DOTTED "1 550"

// Both ramps darken all the way, so that the one in color also reads to color-blind eyes.
const palette palettes[] = {
    [RLINK_STYLE_COLOR] = {.has_heading = true,
                           .floor = "#fdfcf8",
                           .ground = "#c5ccd8",
                           .wall = "#2b3445",
                           .obstacle = "#98a3b5",
                           .clearance = "#f6d9b0",
                           .unreached = "#f0c6d0",
                           .first_class = "#ffb938",
                           .ramp = {0xfdf3b0, 0xbae496, 0x68cbb2, 0x42a0d0, 0x5870cc, 0x7a42a6},
                           .inks = {[INK_OUTLINE] = {"#2b3445", .width = 60},
                                    [INK_CUT_OFF] = {"#3b5bdb", .width = 0, .opacity = ".16"},
                                    [INK_AREA] = {"#f59e0b", .width = 380},
                                    [INK_BY_LINKS] = {"#374151", .width = 380},
                                    [INK_WIDE] = {"#c084fc", .width = 1500},
                                    [INK_BOLD] = {"#581c87", .width = 800},
                                    [INK_GUIDE] = {"#2563eb", .width = 200, .dashes = DASHED},
                                    [INK_TREE] = {"#111827", .width = 150},
                                    [INK_OTHER_ROUTE] = {"#a21caf", .width = 300, .dashes = DOTTED},
                                    [INK_ROUTE] = {"#e5352b", .width = 380},
                                    [INK_HEADING] = {"#2563eb", .width = 200},
                                    [INK_END] = {"#111827", .width = 380},
                                    [INK_START] = {"#0b7a3e", .width = 380}}},
    // Inks differ by their dashes and widths here, and the ramp stays light enough for black lines.
    [RLINK_STYLE_PRINT] = {.floor = "#f7f7f7",
                           .ground = "#fff",
                           .wall = "#000",
                           .obstacle = "#bbb",
                           .clearance = "#e4e4e4",
                           .unreached = "#555",
                           .first_class = "#f7f7f7",
                           .ramp = {0xe4e4e4, 0xd2d2d2, 0xc0c0c0, 0xaeaeae, 0x9c9c9c, 0x888888},
                           .inks = {[INK_OUTLINE] = {"#000", .width = 50},
                                    [INK_CUT_OFF] = {"#000", .width = 0, .opacity = ".16"},
                                    [INK_AREA] = {"#999", .width = 380},
                                    [INK_BY_LINKS] = {"#000", .width = 380},
                                    [INK_WIDE] = {"#aaa", .width = 1500},
                                    [INK_BOLD] = {"#000", .width = 800},
                                    [INK_GUIDE] = {"#000", .width = 160, .dashes = DASHED},
                                    [INK_TREE] = {"#000", .width = 150},
                                    [INK_OTHER_ROUTE] = {"#000", .width = 300, .dashes = DOTTED},
                                    [INK_ROUTE] = {"#000", .width = 340},
                                    [INK_HEADING] = {"#000", .width = 160},
                                    [INK_END] = {"#000", .width = 380, .is_hollow = true},
                                    [INK_START] = {"#000", .width = 380}}},
};
