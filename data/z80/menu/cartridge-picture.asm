; SPDX-License-Identifier: GPL-3.0-or-later
; A cartridge, 48 by 32, as cells of eight bytes from left to right.
        db $0F,$1F,$3F,$3F,$3F,$31,$3F,$3F, $FF,$FF,$FF,$FF,$80,$80,$80,$80
        db $FF,$FF,$FF,$FF,$00,$00,$00,$00, $FF,$FF,$FF,$FF,$00,$00,$00,$00
        db $FF,$FF,$FF,$FF,$01,$01,$01,$01, $F0,$F8,$FC,$FC,$FC,$8C,$FC,$FC
        db $31,$3F,$3F,$31,$3F,$3F,$31,$3F, $80,$80,$80,$80,$80,$80,$80,$80
        db $01,$01,$01,$01,$1F,$1F,$01,$01, $80,$80,$80,$80,$F8,$F8,$80,$80
        db $01,$01,$01,$01,$01,$01,$01,$01, $8C,$FC,$FC,$8C,$FC,$FC,$8C,$FC
        db $3F,$31,$3F,$3F,$31,$3F,$3F,$3F, $80,$80,$80,$80,$80,$FF,$FF,$FF
        db $01,$01,$00,$00,$00,$FF,$FF,$FF, $80,$80,$00,$00,$00,$FF,$FF,$FF
        db $01,$01,$01,$01,$01,$FF,$FF,$FF, $FC,$8C,$FC,$FC,$8C,$FC,$FC,$FC
        db $00,$3F,$3F,$00,$00,$00,$00,$00, $00,$FF,$FF,$00,$DB,$DB,$DB,$DB
        db $00,$FF,$FF,$00,$6D,$6D,$6D,$6D, $00,$FF,$FF,$00,$B6,$B6,$B6,$B6
        db $00,$FF,$FF,$00,$DB,$DB,$DB,$DB, $00,$FC,$FC,$00,$00,$00,$00,$00
