; SPDX-License-Identifier: GPL-3.0-or-later
; The ways in which a run ends. Each has a key for the log, a message and an exit status.

updated:
        call succeed
        db "updated", 0
        db "The cartridge is updated.", 10
        db "Switch the MSX off and on again.", 10, 0

undone: call succeed
        db "undone", 0
        db "The update is undone.", 10
        db "Switch the MSX off and on again.", 10, 0

up_to_date:
        call finish_undo
        ld a,(option_undo)
        or a
        jr nz,already_undone
        call succeed
        db "up-to-date", 0
        db "The cartridge is up to date.", 10, 0

already_undone:
        call succeed
        db "undone", 0
        db "The update is already undone.", 10, 0

saved:  call succeed
saved_key:
        db "saved", 0
        db "Take the card back to Cartwright.", 10, 0

write_failed:
        call fail
        db "write-failed", 0
        db "The cartridge did not take its data.", 10
        db "What is unfinished is hidden. Clean", 10
        db "the contacts and run CWUPDATE again.", 10
        db "If the same sector fails, it is worn", 10
        db "out.", 10, 0

read_failed:
        call fail
        db "write-failed", 0
        db "The card could not be read again.", 10
        db "What is unfinished is hidden. Run", 10
        db "CWUPDATE again to finish.", 10, 0

cancelled:
        call print_line_end
        call refuse
        db "cancelled", 0
        db 0

no_cartridge:
        call refuse
        db "no-cartridge", 0
        db "No Carnivore2 or Yamanooto found.", 10, 0

several_cartridges:
        call refuse
        db "several-cartridges", 0
        db "There are several cartridges. Name", 10
        db "a slot, as in CWUPDATE /Y /S2.", 10, 0

wrong_cartridge:
        call refuse
        db "wrong-cartridge", 0
        db "The image is for another model or", 10
        db "another size of flash.", 10, 0

unknown_chip:
        call refuse
        db "unknown-chip", 0
        db "The flash chip is of an unknown", 10
        db "kind. CWUPDATE /B can still read it.", 10, 0

no_shadow_ram:
        call refuse
        db "ram-failed", 0
        db "The cartridge's RAM is faulty, so", 10
        db "its BIOSes cannot be replaced.", 10, 0

menu_in_the_way:
        call refuse
        db "menu-in-the-way", 0
        db "This image cannot be written without", 10
        db "its menu. Export it again, and ask", 10
        db "for the menu to be replaced.", 10, 0

no_update_file:
        call refuse
        db "damaged-file", 0
        db "CWUPDATE.DAT is not in this folder.", 10
        db "To save the cartridge on the card,", 10
        db "type CWUPDATE /B.", 10, 0

damaged_update_file:
        ld a,(option_undo)
        or a
        jr nz,damaged_undo_file
        call refuse
        db "damaged-file", 0
        db "CWUPDATE.DAT is damaged or of", 10
        db "another version. Export it again.", 10, 0

damaged_undo_file:
        call refuse
        db "cannot-undo", 0
        db "CWUNDO.DAT is damaged or of another", 10
        db "version.", 10, 0

no_undo_file:
        call refuse
        db "cannot-undo", 0
        db "There is no update to undo.", 10, 0

changed_since:
        call refuse
        db "cannot-undo", 0
        db "The cartridge has changed since the", 10
        db "update, which cannot be undone now.", 10, 0

card_full:
        call refuse
        db "card-full", 0
        db "The card is full or write-protected.", 10
        db "Make room on it and try again.", 10, 0

too_little_memory:
        ld hl,_text
        call print
        ld b,1
        jp exit
_text:  db "DOS has left too little memory.", 10, 0

; These three take the key and the message from after the call.
succeed:
        ld bc,0
        jr conclude
fail:   ld bc,1 << 8
        jr conclude
refuse: ld bc,1 << 8 | 1

; B = the exit status, C = whether to say that nothing changed.
conclude:
        pop hl
        ld sp,(MEMORY_TOP)
        push bc
        push hl
        call leave_cartridge
        call progress_end
        pop hl
        call log_outcome
        push hl
        call close_cartridge
        call print_failed_sector
        call print_line_end
        pop hl
        call print
        pop bc
        ld hl,_unchanged
        dec c
        call z,print
        push bc
        call restore_speed
        pop bc
        jp exit
_unchanged:
        db "The cartridge was not changed.", 10, 0

; HL = the key, which it passes over. A card without room for the log changes no outcome.
log_outcome:
        push hl
        call log_run
        call log_capture
        call print_failed_sector
        ld hl,_label
        call print
        pop hl
        call print
        call print_line_end
        push hl
        call log_append
        pop hl
        ret
_label: db "Outcome: ", 0

print_failed_sector:
        ld a,(flash_has_failed)
        or a
        ret z
        ld hl,_label
        call print
        ld hl,(shown_segment)
        REPT 5
        add hl,hl
        ENDM
        ld a,h
        call print_hex
        ld a,l
        call print_hex
        ld hl,_end
        jp print
_label: db "Failed at: ", 0
_end:   db "00h", 10, 0
