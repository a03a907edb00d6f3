; SPDX-License-Identifier: GPL-3.0-or-later
; Going through the entries of a directory, and clearing the marks that make the menu list them.

DIRECTORY_SEGMENT equ 2

directory_segment:
        dw 0
directory_loader:
        dw 0
marks_are_real:
        db 0                            ; until it is set, clear_mark only takes note

; These call HL for each listed entry, with IX = its record in BUFFER.
walk_wanted_directory:
        ld de,load_wanted_directory
        jr walk_directory
walk_found_directory:
        ld de,read_flash
walk_directory:
        ld (directory_loader),de
        ld (_visitor),hl
        ld de,DIRECTORY_SEGMENT
        ld c,0
_segment:
        ld (directory_segment),de
        push bc
        ld hl,(directory_loader)
        call call_hl
        pop bc
        ld ix,BUFFER
_record:
        push bc
        push ix
        call cartridge_lists_record
        ld hl,(_visitor)
        call nz,call_hl
        pop ix
        pop bc
        inc c
        ret z
        ld de,(record_size)
        add ix,de
        push ix
        pop af
        cp high (BUFFER + SEGMENT_SIZE)
        jr nz,_record
        ld de,(directory_segment)
        inc de
        jr _segment
_visitor:
        dw 0

load_wanted_directory:
        call state_of
        bit DIFFERS,(hl)
        jp z,read_flash
        call load_checked_segment
        ret z
        jp damaged_update_file

; Programs byte HL of segment DE to 0, which any byte can be without erasing. Keeps DE.
clear_mark:
        ld a,(marks_are_real)
        or a
        ld c,1 << TOUCHED
        jp z,mark_sector
        push hl
        call enter_segment
        pop bc
        add hl,bc
        xor a
        cp (hl)
        call nz,program_byte
        jp leave_cartridge

; Keeps the MSX from starting part A, the menu or a BIOS, until its first sector is written.
hide_part:
        call locate_part
        inc hl
        ld e,(hl)
        ld d,0
        call starts_a_program
        ld hl,0
        jr z,clear_mark
        ret

; Returns HL = the policy of part A. Keeps BC and DE.
locate_part:
        push de
        add a,a
        ld e,a
        ld d,0
        ld hl,HEADER + HEADER_PARTS
        add hl,de
        pop de
        ret

; Takes out of use whatever points at data that will change. Where that cannot be told, nothing is
; to start at all.
hide_entries:
        ld a,(found_menu_kind)
        ld hl,HEADER + HEADER_MENU_KIND
        and (hl)
        cp MENU_WITH_MARKS
        jr z,_marks
        ld a,(STATES)
        and 1 << KEPT
        call z,hide_part
_marks: jp cartridge_hide_entries
