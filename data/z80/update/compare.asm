; SPDX-License-Identifier: GPL-3.0-or-later
; Working out which sectors to write.

found_menu_kind:
        db 0
menu_must_stay:
        db 0
settings_differ:
        db 0
choices_differ:                         ; any setting but the entry started last
        db 0
kept_autostart:
        db AUTOSTART_OFF

; Fills FOUND_TABLE and STATES. Ends the run if there is nothing to write, or it may not be written.
compare:
        call decide_parts
        call compare_settings
        ld hl,STATES
        ld de,STATES + 1
        ld bc,MAX_SEGMENTS - 1
        ld (hl),0
        ldir
        ld hl,_label
        ld de,(chip_segments)
        call progress_begin
        ld hl,compare_segment
        call for_each_segment
        ld c,1 << DIFFERS
        call count_segments
        jr nz,touch_sectors
        ld a,(choices_differ)
        or a
        ret nz
        jp up_to_date
_label: db "Comparing                 ", 0

touch_sectors:
        ld hl,touch_if_different
        call for_each_segment
        call hide_entries
        ld hl,check_touched
        jp for_each_segment

; Turns each part's policy into POLICY_KEEP or POLICY_REPLACE.
decide_parts:
        ld de,0
        call starts_a_program
        ld a,MENU_NONE
        call z,cartridge_identify_menu
        ld (found_menu_kind),a
        call decide_menu
        call decide_music
        ld b,N_PARTS - 1
_bios:  ld a,b
        call locate_part
        ld a,(hl)
        cp POLICY_IF_MISSING
        jr nz,_next
        push hl
        inc hl
        ld e,(hl)
        ld d,0
        call starts_a_program
        pop hl
        ld (hl),POLICY_KEEP
        jr z,_next
        ld (hl),POLICY_REPLACE
_next:  djnz _bios
        ret

; Another tool's image works only with its own menu, and its menu with no other image.
decide_menu:
        ld hl,HEADER + HEADER_PARTS
        ld a,(hl)
        cp POLICY_IF_MISSING
        ret nz
        ld (hl),POLICY_REPLACE
        ld a,(found_menu_kind)
        cp MENU_NONE
        ret z
        ld (menu_must_stay),a
        ld b,a
        ld a,(HEADER + HEADER_MENU_KIND)
        and b
        cp MENU_WITH_MARKS
        ret nz
        ld (hl),POLICY_KEEP
        ret

; A Carnivore2+ needs the music BIOS that goes with its FPGA.
decide_music:
        ld a,(cartridge_hardware)
        cp HARDWARE_CARNIVORE2_PLUS
        ret nz
        ld a,(c2_music_module)
        ld b,a
        inc b
        ld a,(HEADER + HEADER_MUSIC_MODULES)
_shift: rrca
        djnz _shift
        ret c
        ld hl,HEADER + HEADER_PARTS + PART_MUSIC * PART_SIZE
        ld a,(hl)
        ld (hl),POLICY_KEEP
        cp POLICY_REPLACE
        ret nz
        ld hl,_note
        jp print
_note:  db "The image's music BIOS does not suit", 10, "this cartridge, which keeps its own.", 10, 0

; Starting DOS from the menu changes the entry started last. That alone is no reason for an update,
; which would replace the undo copy.
compare_settings:
        call read_settings
        ret nz
        ld a,(HEADER + HEADER_HAS_SETTINGS)
        or a
        jr z,_kept
        ld hl,HEADER + HEADER_EEPROM
        ld de,FOUND_EEPROM
        ld b,EEPROM_SIZE
_next:  ld a,(de)
        cp (hl)
        jr z,_same
        ld a,b
        cp EEPROM_SIZE - SETTING_LAST_USED
        ld a,1
        ld (settings_differ),a
        jr z,_same
        ld (choices_differ),a
_same:  inc hl
        inc de
        djnz _next
        ret
_kept:  ld a,(FOUND_EEPROM + SETTING_AUTOSTART)
        ld (kept_autostart),a
        ret

compare_segment:
        call progress_advance
        call group_of
        cp GROUP_KEPT
        jr z,_kept
        sub GROUP_MENU
        jr c,_compare
        call locate_part
        ld a,(hl)
        cp POLICY_KEEP
        jr z,_kept
_compare:
        call examine_segment
        ret z
        call state_of
        set DIFFERS,(hl)
        ret
_kept:  call state_of
        set KEPT,(hl)
        ret

; Notes the checksum of segment DE. Returns Z if it is the wanted one, and keeps DE.
examine_segment:
        call checksum_flash
        call found_row
        call store_checksum
        call wanted_row
        jp checksum_matches

; A menu or BIOS that changes is hidden meanwhile, so its first sector changes too.
touch_if_different:
        call state_of
        bit DIFFERS,(hl)
        ret z
        ld c,1 << TOUCHED
        call mark_sector
        call group_of
        sub GROUP_MENU
        ret c
        jp nz,hide_part
        ld a,(menu_must_stay)
        or a
        jp nz,menu_in_the_way
        jp hide_part

; On some chips the directory shares a sector with the menu, which stays only if the image has it too.
check_touched:
        call state_of
        bit TOUCHED,(hl)
        ret z
        bit KEPT,(hl)
        res KEPT,(hl)
        call nz,examine_segment
        jp nz,menu_in_the_way
        call wanted_row
        call index_in
        ret nc
        ld a,(option_undo)
        or a
        jp nz,changed_since
        jp menu_in_the_way
