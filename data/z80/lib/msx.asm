; SPDX-License-Identifier: GPL-3.0-or-later
; The BIOS calls and system variables that real machines and C-BIOS both have. Emits no code.

VDP_READ_PORT   equ $0006
VDP_WRITE_PORT  equ $0007
MACHINE_REGION  equ $002B       ; bit 7: 50 Hz
MACHINE_VERSION equ $002D       ; 0 for an MSX1

RDSLT           equ $000C
WRSLT           equ $0014
CALSLT          equ $001C
ENASLT          equ $0024
DISSCR          equ $0041
ENASCR          equ $0044
WRTVDP          equ $0047
SETRD           equ $0050
SETWRT          equ $0053
CHGMOD          equ $005F
INITXT          equ $006C
GICINI          equ $0090
WRTPSG          equ $0093
CHSNS           equ $009C
CHGET           equ $009F
CHPUT           equ $00A2
GTSTCK          equ $00D5
GTTRIG          equ $00D8
RSLREG          equ $0138
SNSMAT          equ $0141
KILBUF          equ $0156
RDRES           equ $017A       ; MSX2+ and later
WRRES           equ $017D

CLIKSW          equ $F3DB
RG0SAV          equ $F3DF
SCNCNT          equ $F3F6       ; interrupts until the BIOS next reads the keyboard
KBUF            equ $F41F       ; where BASIC tokenises a line
KBUF_SIZE       equ 318
PLAY_QUEUES     equ $F975       ; used by BASIC's PLAY statement alone
PLAY_QUEUES_SIZE equ 3 * 128
SCRMOD          equ $FCAF
EXPTBL          equ $FCC1
SLTTBL          equ $FCC5
H_STKE          equ $FEDA
RG9SAV          equ $FFE8

R9_50_HZ        equ %00000010

BLACK           equ 1
GREEN           equ 2
LIGHT_GREEN     equ 3
BLUE            equ 4
LIGHT_BLUE      equ 5
DARK_RED        equ 6
CYAN            equ 7
RED             equ 8
LIGHT_RED       equ 9
DARK_YELLOW     equ 10
YELLOW          equ 11
DARK_GREEN      equ 12
MAGENTA         equ 13
GREY            equ 14
WHITE           equ 15

; Variables start below the work areas of disk ROMs, so a program needs 16 KB of RAM.
VARIABLES       equ $C000
variables_end   defl VARIABLES

VAR     macro name, size
name            equ variables_end
variables_end   defl variables_end + size
        endm

; A variable that starts on a multiple of 256, so that one register indexes it.
PAGE_VAR macro name, size
variables_end   defl (variables_end + 255) & $FF00
        VAR name, size
        endm

ROM_HEADER macro init
        db "AB"
        dw init
        ds 12
        endm

; Fills with erased flash up to an address.
PAD_TO  macro address
        if $ > (address)
        .error The code has outgrown its space
        endif
        ds (address) - $, $FF
        endm
