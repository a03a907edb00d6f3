; SPDX-License-Identifier: GPL-3.0-or-later
        CASE "flash: DatM0"
        POKE AddrM0, LOW MARK
        POKE AddrM1, HIGH (0E000h + MARK)
        POKE AddrM2, 0A1h
        EXPECT AddrM2, 21h
        EXPECT DatM0, 0Fh

        CASE "flash: identify"
        POKE AddrFR, 10h
        BANK BANK2, 0F8h, 70h, 0, 05h, 0FFh, 80h
        UNLOCK
        POKE 8AAAh, 90h
        EXPECT 8000h, 0FFh
        POKE BANK2 + R_MULT, 15h
        UNLOCK
        POKE 8AAAh, 90h
        EXPECT 8000h, 20h
        EXPECT 8002h, 7Eh
        DIFFER 801Ch, 10h, 0
        DIFFER 801Eh, 0, 1
        POKE 8000h, 0F0h
        EXPECT 8000h, 0FFh

        CASE "flash: CFI"
        POKE 80AAh, 98h
        DIFFER 8020h, 'Q', 0FFh
        DIFFER 804Eh, 23, 0FFh
        DIFFER 8062h, 126, 0FFh
        POKE 8000h, 0F0h

        CASE "flash: programming only clears bits"
        UNLOCK
        POKE 8AAAh, 0A0h
        POKE 8100h, 0F5h
        AWAIT 8100h
        EXPECT 8100h, 0F5h
        UNLOCK
        POKE 8AAAh, 0A0h
        POKE 8100h, 1Fh
        AWAIT 8100h
        ld a,(8100h)
        and 0A0h
        JUDGE 0A0h, 0
        POKE 8000h, 0F0h
        EXPECT 8100h, 15h

        CASE "flash: two bytes at once"
        POKE 8AAAh, 50h
        POKE 8102h, 12h
        POKE 8103h, 34h
        AWAIT 8103h
        EXPECT 8102h, 12h
        EXPECT 8103h, 34h

        CASE "flash: the write buffer"
        UNLOCK
        POKE 8120h, 25h
        POKE 8120h, 1
        POKE 8121h, 56h
        POKE 813Fh, 78h
        POKE 8120h, 29h
        AWAIT 813Fh
        DIFFER 8121h, 56h, 0FFh
        DIFFER 813Fh, 78h, 0FFh

        CASE "flash: erasing a sector"
        UNLOCK
        POKE 8AAAh, 80h
        UNLOCK
        POKE AddrM2, 10h
        POKE DatM0, 30h
        ld a,(8100h)
        and 80h
        JUDGE 0, 80h
        AWAIT 8100h
        EXPECT 8100h, 0FFh
        EXPECT DatM0, 0FFh
        POKE AddrM2, 11h
        EXPECT DatM0, 8Fh

        CASE "flash: erasing a small sector"
        POKE AddrFR, 0
        POKE BANK2 + R_REG, 2
        UNLOCK
        POKE 8AAAh, 80h
        UNLOCK
        POKE 8000h, 30h
        AWAIT 8000h
        EXPECT 8000h + MARK, 0FFh
        SHOWS 0A000h, 5
        call restore

        CASE "EEPROM: protected at first"
        ld c,5
        ld d,0
        call eeprom_write
        call eeprom_await
        call eeprom_read
        JUDGE 0FFh, 0FFh

        CASE "EEPROM: write and read"
        xor a
        ld c,60h
        call eeprom_command
        ld c,5
        ld d,5Ah
        call eeprom_write
        ld a,(CfgEEPR)
        JUDGE 08h, 08h
        call eeprom_await
        ld c,6
        ld d,0C3h
        call eeprom_write
        call eeprom_await
        ld c,5
        call eeprom_read
        JUDGE 5Ah, 5Ah
        ld hl,CfgEEPR
        call eeprom_read_next
        JUDGE 0C3h, 0C3h

        CASE "EEPROM: erase"
        ld a,3
        ld c,5
        call eeprom_command
        call eeprom_start
        call eeprom_await
        call eeprom_read
        JUDGE 0FFh, 0FFh

        CASE "EEPROM: protected again"
        xor a
        ld c,a
        call eeprom_command
        ld c,6
        ld d,0
        call eeprom_write
        call eeprom_await
        call eeprom_read
        JUDGE 0C3h, 0C3h
