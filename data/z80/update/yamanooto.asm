; SPDX-License-Identifier: GPL-3.0-or-later
; The Yamanooto. The window at 4000h shows the flash, clear of the registers.

YAMA_WINDOW     equ $4000
YAMA_BANK       equ $5000
YAMA_CONFIG     equ $7FFD
YAMA_OFFSET     equ $7FFE
YAMA_ENABLE     equ $7FFF

YAMA_REGISTERS  equ $01
YAMA_MASTER_OFFSET equ $04
YAMA_WRITES     equ $10
YAMA_ECHO       equ $02
YAMA_CONFIG_BITS equ $3F
YAMA_SEGMENTS_PER_OFFSET equ 4

YAMA_SIGNATURE  equ $10
YAMA_MENU_VERSION equ $21
YAMA_VERSION    equ 4                   ; in the directory's header, which is record 0
YAMA_COUNT      equ 5
YAMA_NEWEST_VERSION equ 2
YAMA_FIRST_GAME_SEGMENT equ 8
NPACKR_DIRECTORY_SEGMENT equ 15

yamanooto_driver:
        jp yama_open
        jp yama_close
        jp yama_program
        jp yama_show
        jp yama_identify_menu
        jp yama_lists_record
        jp yama_hide_entries
        jp yama_log
        dw YAMA_WINDOW, 128, 32
        db "ROM"

yama_first_registers:
        dw 0
yama_count:
        db 0

; With a slot that is not RAM in page 1: returns Z and A = the hardware if it is a Yamanooto.
yama_probe:
        ld a,YAMA_REGISTERS
        ld (YAMA_ENABLE),a
        ld hl,YAMA_OFFSET
        call holds_values
        ld a,0
        ld (YAMA_ENABLE),a
        ld a,HARDWARE_YAMANOOTO
        ret

yama_open:
        ld hl,YAMA_ENABLE
        ld (hl),YAMA_REGISTERS
        ld de,(YAMA_CONFIG)
        ld (yama_first_registers),de
        ld (hl),YAMA_REGISTERS | YAMA_MASTER_OFFSET
        xor a
        ld (YAMA_OFFSET),a
        ld (hl),YAMA_REGISTERS
        ld a,e
        and YAMA_ECHO
        ld (YAMA_CONFIG),a
yama_log:
        ret

yama_close:
        ld de,0
        call yama_show
        ld (hl),YAMA_REGISTERS
        ld de,(yama_first_registers)
        ld a,d
        ld (YAMA_OFFSET),a
        ld a,e
        and YAMA_CONFIG_BITS
        ld (YAMA_CONFIG),a
        ld (hl),0
        ret

; The offset takes hold at a bank write, and those stop while the flash takes writes.
; Returns HL = YAMA_ENABLE.
yama_show:
        ld hl,YAMA_ENABLE
        ld (hl),YAMA_REGISTERS
        ld a,e
        ld b,d
        REPT 2
        rr b
        rra
        ENDM
        ld (YAMA_OFFSET),a
        ld a,e
        and YAMA_SEGMENTS_PER_OFFSET - 1
        ld (YAMA_BANK),a
        ld (hl),YAMA_WRITES
        ret

yama_program:
        ld a,(chip_has_buffer)
        or a
        jp nz,program_pages
        jp program_differences

; Anything but our menu and nPackR's is a single ROM, and no menu.
yama_identify_menu:
        ld de,0
        ld c,YAMA_SIGNATURE
        ld hl,_own
        call yama_has_signature
        jr z,yama_identify_own_menu
        ld de,NPACKR_DIRECTORY_SEGMENT
        ld c,0
        ld hl,_npackr
        call yama_has_signature
        ld a,MENU_FOREIGN
        ret z
        ld a,MENU_NONE
        ret
_own:   db "Cart"
_npackr:
        db "YMNT"

; A menu that is older than the image's may not read its directory, so it counts as none.
yama_identify_own_menu:
        ld de,0
        ld c,YAMA_MENU_VERSION
        ld hl,HEADER + HEADER_MENU_VERSION
        call yama_has_signature
        jr z,_recent
        ld a,MENU_NONE
        ret nc
_recent:
        call yama_has_directory
        ld a,MENU_WITH_MARKS
        ret nz
        ld de,DIRECTORY_SEGMENT
        call enter_segment
        ld l,YAMA_VERSION
        ld a,YAMA_NEWEST_VERSION
        cp (hl)
        call leave_cartridge
        ld a,MENU_WITH_MARKS
        ret nc
        ld a,MENU_FOREIGN
        ret

; Returns Z if the cartridge has a directory of ours.
yama_has_directory:
        ld de,DIRECTORY_SEGMENT
        ld c,0
        ld hl,yama_magic
; Compares the four letters at HL with those at offset C of segment DE, as CP does.
yama_has_signature:
        push hl
        call enter_segment
        ld l,c
        pop de
        ld b,4
        call compare_bytes
        jp leave_cartridge

yama_lists_record:
        ld a,c
        or a
        jr z,_header
        ld a,(yama_count)
        cp c
        ccf
        sbc a,a
        ret
_header:
        ld (yama_count),a
        push ix
        pop hl
        ld de,yama_magic
        ld b,4
        call compare_bytes
        jr nz,_done
        ld a,(ix + YAMA_COUNT)
        ld (yama_count),a
_done:  xor a
        ret

yama_magic:
        db "CWYD"

; One byte counts all the entries, so they can only be hidden together. The header's own sector
; takes the count with it when it is erased.
yama_hide_entries:
        call yama_has_directory
        ret nz
        ld de,DIRECTORY_SEGMENT + 1
        ld bc,YAMA_FIRST_GAME_SEGMENT
        ld a,GROUP_DIRECTORY
        call touches_group
        jr nz,_hide
        ld de,0
        ld bc,MAX_SEGMENTS
        ld a,GROUP_GAMES
        call touches_group
        ret z
_hide:  ld de,DIRECTORY_SEGMENT
        ld hl,YAMA_COUNT
        jp clear_mark
