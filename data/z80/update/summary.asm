; SPDX-License-Identifier: GPL-3.0-or-later
; Saying what will change. Entries are told apart by a hash of their names.

NAME_LENGTH     equ 28                  ; as much as fits on a line
MAX_NAMES_SHOWN equ 5

; A count, then that many hashes.
FOUND_NAMES     equ SPARE_BUFFER
WANTED_NAMES    equ SPARE_BUFFER + $400

summarise:
        call print_line_end
        ld a,GROUP_DIRECTORY
        call count_differing
        call nz,summarise_directory
        ld a,GROUP_GAMES
        ld hl,_games
        call summarise_size
        ld a,GROUP_UNUSED
        ld hl,_unused
        call summarise_size
        ld b,0
_part:  push bc
        ld a,b
        add a,GROUP_MENU
        call count_differing
        pop bc
        call nz,summarise_part
        inc b
        ld a,b
        cp N_PARTS
        jr nz,_part
        ld a,(settings_differ)
        or a
        ld hl,_settings
        call nz,print
        jp print_line_end
_games: db "Write game data: ", 0
_unused:
        db "Clear unused space: ", 0
_settings:
        db "Replace the settings", 10, 0

; B = the part, and is kept.
summarise_part:
        ld hl,_verb
        call print
        ld a,b
        ld hl,_names
        call print_nth
        jp print_line_end
_verb:  db "Write the ", 0
_names: db "boot menu", 0, "CompactFlash BIOS", 0, "music BIOS", 0, "SD card BIOS", 0

; A = the group, HL = the text.
summarise_size:
        push hl
        call count_differing
        pop hl
        ret z
        call print
        ld h,b
        ld l,c
        call print_size
        jp print_line_end

; Returns BC = how many segments of group A differ, and Z for none.
count_differing:
        ld (_group),a
        ld de,MAX_SEGMENTS
        ld bc,0
        ld hl,STATES + MAX_SEGMENTS
_next:  dec de
        dec hl
        bit DIFFERS,(hl)
        jr z,_other
        push hl
        call group_of
        ld hl,_group
        cp (hl)
        pop hl
        jr nz,_other
        inc bc
_other: ld a,d
        or e
        jr nz,_next
        ld a,b
        or c
        ret
_group: db 0

summarise_directory:
        ld hl,FOUND_NAMES
        call begin_names
        ld hl,note_name
        call walk_found_directory

        ld hl,WANTED_NAMES
        call begin_names
        ld hl,FOUND_NAMES
        ld de,_add
        ld bc,walk_wanted_directory
        call list_missing_names

        ld hl,FOUND_NAMES
        call begin_names
        ld hl,WANTED_NAMES
        ld de,_remove
        ld bc,walk_found_directory
        call list_missing_names
        ld hl,_rest
        call print
        ld a,(option_undo)
        or a
        ret nz
        ld a,(kept_autostart)
        dec a
        cp AUTOSTART_OFF - 1
        ld hl,_autostart
        jp c,print
        ret
_add:   db "Add ", 0
_remove:
        db "Remove ", 0
_rest:  db "Update the list of games", 10, 0
_autostart:
        db "Autostart is kept: it may now start", 10, "another game. F4 at boot stops it.", 10, 0

; Empties list HL, for note_name to fill.
begin_names:
        ld (names),hl
        ld (hl),0
        ret

; Walks a directory with routine BC, and prints after the text DE the names that list HL lacks.
list_missing_names:
        ld (_others),hl
        ld (_verb),de
        xor a
        ld (_count),a
        ld hl,_entry
        call _walk
        ld a,(_count)
        sub MAX_NAMES_SHOWN + 1
        ret c
        ld hl,(_verb)
        push af
        call print
        pop af
        ld l,a
        ld h,0
        inc hl
        call print_number
        ld hl,_more
        jp print
_walk:  push bc
        ret
_entry: call note_name
        ld hl,(_others)
        call has_name
        ret z
        ld hl,_count
        inc (hl)
        ld a,MAX_NAMES_SHOWN
        cp (hl)
        ret c
        ld hl,(_verb)
        call print
        call locate_name
        call print_untrusted
        jp print_line_end
_others:
        dw 0
_verb:  dw 0
_count: db 0
_more:  db " more", 10, 0

; Returns HL = the name in record IX, and B = its length.
locate_name:
        push ix
        pop hl
        ld de,(record_name)
        add hl,de
        ld b,NAME_LENGTH
        ret

; Adds record IX to the list. Returns DE = its hash.
note_name:
        call locate_name
        ld de,0
_mix:   ld a,(hl)
        inc hl
        add a,e
        rlca
        ld e,a
        add a,d
        rrca
        ld d,a
        djnz _mix
        ld hl,(names)
        inc (hl)
        ld c,(hl)
        add hl,bc
        add hl,bc
        ld (hl),d
        dec hl
        ld (hl),e
        ret

; Returns Z if list HL has the hash DE.
has_name:
        ld a,(hl)
        cp 1
        ret c
        ld b,a
        ld a,e
_next:  inc hl
        cp (hl)
        inc hl
        jr z,_half
_other: djnz _next
        or 1
        ret
_half:  ld a,d
        cp (hl)
        ret z
        ld a,e
        jr _other

names:  dw 0
