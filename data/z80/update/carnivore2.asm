; SPDX-License-Identifier: GPL-3.0-or-later
; The Carnivore2 and Carnivore2+. Bank 1 shows the flash at 6000h, clear of the registers.

C2_MODE         equ $4F80
C2_ADDRESS      equ C2_MODE + $01
C2_BLOCK        equ C2_MODE + $05
C2_BANK_1_PAGE  equ C2_MODE + $08
C2_BANK_1_MODE  equ C2_MODE + $09
C2_MODE_COPY    equ C2_MODE + $1F
REG_EEPROM      equ C2_MODE + $23
C2_FPGA_VERSION equ C2_MODE + $2C
C2_MUSIC_MODULE equ C2_MODE + $38
C2_WINDOW       equ $6000

C2_MODE_PLAIN   equ $20                 ; registers at 4F80h and in effect at once, no SCC
C2_MODE_SHADOW  equ $02                 ; the BIOSes run from the cartridge's RAM
C2_BANK_FLASH   equ $54                 ; 8 KB, writable, not mirrored
C2_BANK_RAM     equ $74
C2_BANK_OFF     equ $08

C2_FIRST_BIOS_SEGMENT equ 8
C2_FIRST_GAME_SEGMENT equ 32
C2_PLUS_FIRST_GAME_SEGMENT equ 48
C2_SAVES_SEGMENT equ 127                ; of the RAM
C2_SIGNATURE    equ $10

SETTING_LAST_USED equ $1A
SETTING_AUTOSTART equ $1C               ; a place in the menu's list; 0 is the default entry
AUTOSTART_OFF   equ $FF

C2_RECORD_ACTIVE equ 1
C2_RECORD_BLOCK equ 2
C2_RECORD_BLOCKS equ 3

carnivore2_driver:
        jp c2_open
        jp c2_close
        jp program_byte_pairs
        jp c2_show
        jp c2_identify_menu
        jp c2_lists_record
        jp c2_hide_entries
        jp c2_log
        dw C2_WINDOW, 64, 5
        db "FRB"

c2_banks:
        db 0                            ; C2_BLOCK
        db $F8, $50, 0, C2_BANK_FLASH, SEGMENTS_PER_BLOCK - 1, high C2_WINDOW
        REPT 3
        db 0, 0, 0, C2_BANK_OFF, 0, 0
        ENDM
C2_BANKS_SIZE   equ $ - c2_banks

c2_first_banks:
        ds C2_BANKS_SIZE
c2_first_mode:
        db 0
c2_fpga_version:
        ds 3
c2_music_module:
        db 0

; With a slot that is not RAM in page 1: returns Z and A = the hardware if it is a Carnivore2.
c2_probe:
        ld hl,C2_ADDRESS
        call holds_values
        jr z,_found
        ld a,C2_MODE_PLAIN              ; RBSC's tools leave the registers write-only
        ld (C2_MODE),a
        call holds_values
        ret nz
_found: ld a,(C2_FPGA_VERSION)
        cp '3'
        ld a,HARDWARE_CARNIVORE2_PLUS
        ret z
        xor a
        ret

c2_open:
        ld a,(C2_MODE_COPY)
        ld (c2_first_mode),a
        and C2_MODE_SHADOW
        or C2_MODE_PLAIN
        ld (C2_MODE),a
        ld a,(C2_MUSIC_MODULE)
        and 7
        ld (c2_music_module),a
        ld hl,C2_FPGA_VERSION
        ld de,c2_fpga_version
        ld bc,3
        ldir
        ld hl,C2_BLOCK
        ld de,c2_first_banks
        ld c,C2_BANKS_SIZE
        ldir
        ld hl,c2_banks
c2_set_banks:
        ld de,C2_BLOCK
        ld bc,C2_BANKS_SIZE
        ldir
        ret

c2_close:
        ld hl,c2_first_banks
        call c2_set_banks
        ld a,(c2_first_mode)
        ld (C2_MODE),a
        ret

c2_show:
        ld a,e
        and SEGMENTS_PER_BLOCK - 1
        ld (C2_BANK_1_PAGE),a
        call block_of
        ld (C2_BLOCK),a
        ld a,C2_BANK_FLASH
        ld (C2_BANK_1_MODE),a
        ret

; As enter_segment, for the cartridge's RAM.
c2_enter_ram:
        call enter_segment
        ld a,C2_BANK_RAM
        ld (C2_BANK_1_MODE),a
        ret

; Lets DOS go on while its BIOS is rewritten, from a copy in the cartridge's RAM until the next reset.
c2_shadow_bioses:
        ld a,(c2_first_mode)
        and C2_MODE_SHADOW
        ret nz
        ld de,C2_PLUS_FIRST_GAME_SEGMENT
        ld a,(cartridge_hardware)
        cp HARDWARE_CARNIVORE2_PLUS
        jr z,_next
        ld e,C2_FIRST_GAME_SEGMENT
_next:  dec e
        call c2_shadow_segment
        ld a,e
        cp C2_FIRST_BIOS_SEGMENT
        jr nz,_next
        call enter_cartridge
        ld a,C2_MODE_PLAIN | C2_MODE_SHADOW
        ld (C2_MODE),a
        ld hl,c2_first_mode
        ld a,(hl)
        or C2_MODE_SHADOW
        ld (hl),a
        jp leave_cartridge

; Keeps DE.
c2_shadow_segment:
        call read_flash
        call c2_enter_ram
        push de
        ex de,hl
        ld hl,BUFFER
        call copy_segment
        ld hl,BUFFER
        ld de,C2_WINDOW
_check: call compare_bytes              ; B is 0, for 256
        jp nz,no_shadow_ram
        ld a,h
        cp high (BUFFER + SEGMENT_SIZE)
        jr nz,_check
        pop de
        jp leave_cartridge

; Copies the FMPAC's saved games to BUFFER.
c2_read_saves:
        ld de,C2_SAVES_SEGMENT
        call c2_enter_ram
        ld de,BUFFER
        call copy_segment
        jp leave_cartridge

c2_identify_menu:
        ld de,0
        call enter_segment
        ld l,C2_SIGNATURE
        ld de,_signature
        ld b,4
        call compare_bytes
        ld a,MENU_WITH_MARKS
        jr z,_done
        ld a,MENU_NONE
_done:  jp leave_cartridge
_signature:
        db "CMFC"

c2_lists_record:
        ld a,c
        or a
        ret z
        ld a,(ix)
        inc a
        ret z
        ld a,(ix + C2_RECORD_ACTIVE)
        or a
        ret

c2_hide_entries:
        ld hl,_entry
        jp walk_found_directory
_entry: ld l,(ix + C2_RECORD_BLOCK)
        ld c,(ix + C2_RECORD_BLOCKS)
        ld h,0
        ld b,h
        REPT 3
        add hl,hl
        sla c
        rl b
        ENDM
        ex de,hl
        ld a,GROUP_GAMES
        call touches_group
        ret z
        push ix
        pop hl
        ld bc,C2_RECORD_ACTIVE - BUFFER
        add hl,bc
        ld de,(directory_segment)
        jp clear_mark

c2_log: ld hl,_fpga
        call print
        ld hl,c2_fpga_version
        ld b,3
        call print_untrusted
        call print_line_end
        ld a,(cartridge_hardware)
        cp HARDWARE_CARNIVORE2_PLUS
        ret nz
        ld hl,_music
        call print
        ld a,(c2_music_module)
        call print_digit
        jp print_line_end
_fpga:  db "FPGA: ", 0
_music: db "Music module: ", 0

; Fills FOUND_EEPROM, and returns Z if there are settings. The chip is optional. Where it is fitted,
; it answers an address with a 0; where not, its output floats.
read_settings:
        ld a,(cartridge_hardware)
        cp HARDWARE_YAMANOOTO
        jr z,_none
        call enter_cartridge
        ld hl,FOUND_EEPROM
        ld c,0
_next:  ld a,c
        ld d,EEPROM_READ
        call eeprom_command
        ld a,(REG_EEPROM)
        rrca
        jr c,_none
        ld a,c
        call eeprom_read
        ld (hl),a
        inc hl
        inc c
        jp p,_next
        xor a
        ld b,EEPROM_SIZE
_low:   dec hl
        or (hl)
        djnz _low
        jr z,_none
        xor a
        jp leave_cartridge
_none:  or 1
        jp leave_cartridge

write_settings:
        call enter_cartridge
        ld hl,HEADER + HEADER_EEPROM
        xor a
_next:  push af
        push hl
        ld c,(hl)
        call eeprom_write
        pop hl
        pop af
        push af
        call eeprom_read
        cp (hl)
        jp nz,write_failed
        inc hl
        pop af
        inc a
        jp p,_next
        jp leave_cartridge

        include "data/z80/menu/carnivore2-eeprom.asm"
