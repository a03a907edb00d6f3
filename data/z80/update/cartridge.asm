; SPDX-License-Identifier: GPL-3.0-or-later
; The chosen cartridge, whichever it is, seen one segment at a time through a window in page 1.

RAM_SLOT_OF_PAGE_1 equ $F342
PAGE_1          equ $40
SLOT_EXPANDED   equ 7                   ; a bit of a slot's number

cartridge_slot:
        db 0
cartridge_hardware:
        db 0
cartridge_is_open:
        db 0
shown_segment:
        dw 0

; A copy of the cartridge's own table. The routines down to cartridge_show need it in page 1.
driver:
cartridge_open:                         ; makes the window, and remembers the registers
        jp 0
cartridge_close:
        jp 0
cartridge_program:                      ; programs the erased window from HL
        jp 0
cartridge_show:                         ; puts segment DE in the window, and keeps DE
        jp 0
cartridge_identify_menu:                ; returns A = a MENU_ kind, given that it starts with "AB"
        jp 0
cartridge_lists_record:                 ; returns NZ if the menu lists record IX, which is number C
        jp 0
cartridge_hide_entries:                 ; calls clear_mark for those whose data will change
        jp 0
cartridge_log:
        jp 0
window: dw 0
record_size:
        dw 0
record_name:
        dw 0
backup_extension:
        ds 3
DRIVER_SIZE     equ $ - driver

; Chooses the cartridge whose slot is in E and whose hardware is in D.
open_cartridge:
        push de
        call close_cartridge
        pop de
        ld (cartridge_slot),de
        ld a,d
        cp HARDWARE_YAMANOOTO
        ld hl,yamanooto_driver
        jr z,_copy
        ld hl,carnivore2_driver
_copy:  ld de,driver
        ld bc,DRIVER_SIZE
        ldir
        ld a,1
        ld (cartridge_is_open),a
        call enter_cartridge
        call cartridge_open
        call identify_chip
        jr leave_cartridge

close_cartridge:
        ld hl,cartridge_is_open
        ld a,(hl)
        or a
        ret z
        ld (hl),0
        call enter_cartridge
        call cartridge_close

; These two keep every register. The tables in page 1 are out of reach in between. Interrupts
; stay off until the next call to DOS: one for each segment would add four seconds to comparing.
leave_cartridge:
        push af
        ld a,(RAM_SLOT_OF_PAGE_1)
        call select_page_1
        pop af
        ret

enter_cartridge:
        push af
        ld a,(cartridge_slot)
        call select_page_1
        pop af
        di
        ret

select_page_1:
        push hl
        push de
        push bc
        push ix
        push iy
        ld h,PAGE_1
        call ENASLT
        pop iy
        pop ix
        pop bc
        pop de
        pop hl
        ret

; Enters the cartridge with segment DE in the window. Returns HL = the window, and keeps BC and DE.
enter_segment:
        call enter_cartridge
        ld (shown_segment),de
        push bc
        call cartridge_show
        pop bc
        ld hl,(window)
        ret

; Returns Z if segment DE starts with "AB", as a menu or BIOS must. Keeps BC and DE.
starts_a_program:
        call enter_segment
        ld a,(hl)
        cp 'A'
        jr nz,leave_cartridge
        inc hl
        ld a,(hl)
        cp 'B'
        jr leave_cartridge

; Takes the checksum of segment DE, and keeps DE.
checksum_flash:
        call enter_segment
        call checksum_segment
        jr leave_cartridge

; Copies segment DE to BUFFER, and keeps DE.
read_flash:
        ld bc,BUFFER
; The same to BC.
read_flash_to:
        push de
        call enter_segment
        ld d,b
        ld e,c
        call copy_segment
        pop de
        jr leave_cartridge

; From HL to DE. LDI is a fifth faster than LDIR.
copy_segment:
        ld bc,SEGMENT_SIZE
_more:  REPT 32
        ldi
        ENDM
        jp pe,_more
        ret

print_model:
        ld a,(cartridge_hardware)
        ld hl,_names
        jp print_nth
_names: db "Carnivore2", 0, "Carnivore2+", 0, "Yamanooto", 0

print_slot:
        ld a,(cartridge_slot)
        push af
        and 3
        call print_digit
        pop af
        bit SLOT_EXPANDED,a
        ret z
        push af
        ld a,'-'
        call print_character
        pop af
        rrca
        rrca
        and 3
        jp print_digit

; Changes HL.
print_cartridge:
        call print_model
        ld hl,_in
        call print
        call print_slot
        jp print_line_end
_in:    db " in slot ", 0
