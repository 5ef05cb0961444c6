// Written by `deno task roms` from roms.example/freebios/. Changes made here are lost.

const PROGRAM = `
gQDs/wAA8AUAAAACAAAIAgAAEAIAABgCAAAgAgAAKAIAADACAAA4AgAAQAIAAEgCAABQAgAAWAIAAGACAABoAgAAcAIAAHgCAACAAgAAiAIAAJACAACY
AgAAoAIAAKgCAACwAgAAuAIAAMACAADIAgAA0AIAANgCAADgAgAA6AIAAPACAAD4AgAAAAMAAAgDAAAQAwAAGAMAACADAAAoAwAAMAMAADgDAABAAwAA
SAMAAFADAABYAwAAYAMAAGgDAABwAwAAeAMAAIADAACIAwAAkAMAAJgDAACgAwAAqAMAALADAAC4AwAAwAMAAMgDAADQAwAA2AMAAOADAADoAwAA8AMA
APgDAAAABAAACAQAABAEAAAYBAAAIAQAACgEAAAwBAAAOAQAAEAEAABIBAAAUAQAAFgEAABgBAAAaAQAAHAEAAB4BAAAgAQAAIgEAACQBAAAmAQAAKAE
AACoBAAAsAQAALgEAADABAAAyAQAANAEAADYBAAA4AQAAOgEAADwBAAA+AQAAAAFAAAIBQAAEAUAABgFAAAgBQAAKAUAADAFAAA4BQAAQAUAAEgFAABQ
BQAAWAUAAGAFAABoBQAAcAUAAHgFAACABQAAiAUAAJAFAACYBQAAoAUAAKgFAACwBQAAuAUAAMAFAADIBQAA0AUAANgFAADgBQAA6AU5LxAACAB1Tjkv
EAAMAHVOOS8QABAAdU45LxAAFAB1TjkvEAAYAHVOOS8QABwAdU45LxAAIAB1TjkvEAAkAHVOOS8QACgAdU45LxAALAB1TjkvEAAwAHVOOS8QADQAdU45
LxAAOAB1TjkvEAA8AHVOOS8QAEAAdU45LxAARAB1TjkvEABIAHVOOS8QAEwAdU45LxAAUAB1TjkvEABUAHVOOS8QAFgAdU45LxAAXAB1TjkvEABgAHVO
OS8QAGQAdU45LxAAaAB1TjkvEABsAHVOOS8QAHAAdU45LxAAdAB1TjkvEAB4AHVOOS8QAHwAdU45LxAAgAB1TjkvEACEAHVOOS8QAIgAdU45LxAAjAB1
TjkvEACQAHVOOS8QAJQAdU45LxAAmAB1TjkvEACcAHVOOS8QAKAAdU45LxAApAB1TjkvEACoAHVOOS8QAKwAdU45LxAAsAB1TjkvEAC0AHVOOS8QALgA
dU45LxAAvAB1TjkvEADAAHVOOS8QAMQAdU45LxAAyAB1TjkvEADMAHVOOS8QANAAdU45LxAA1AB1TjkvEADYAHVOOS8QANwAdU45LxAA4AB1TjkvEADk
AHVOOS8QAOgAdU45LxAA7AB1TjkvEADwAHVOOS8QAPQAdU45LxAA+AB1TjkvEAD8AHVOOS8QAAABdU45LxAABAF1TjkvEAAIAXVOOS8QAAwBdU45LxAA
EAF1TjkvEAAUAXVOOS8QABgBdU45LxAAHAF1TjkvEAAgAXVOOS8QACQBdU45LxAAKAF1TjkvEAAsAXVOOS8QADABdU45LxAANAF1TjkvEAA4AXVOOS8Q
ADwBdU45LxAAQAF1TjkvEABEAXVOOS8QAEgBdU45LxAATAF1TjkvEABQAXVOOS8QAFQBdU45LxAAWAF1TjkvEABcAXVOOS8QAGABdU45LxAAZAF1Tjkv
EABoAXVOOS8QAGwBdU45LxAAcAF1TjkvEAB0AXVOOS8QAHgBdU45LxAAfAF1TjkvEACAAXVOOS8QAIQBdU45LxAAiAF1TjkvEACMAXVOOS8QAJABdU45
LxAAlAF1TjkvEACYAXVOOS8QAJwBdU45LxAAoAF1TjkvEACkAXVOOS8QAKgBdU45LxAArAF1TjkvEACwAXVOOS8QALQBdU45LxAAuAF1TjkvEAC8AXVO
OS8QAMABdU45LxAAxAF1TjkvEADIAXVOOS8QAMwBdU45LxAA0AF1TjkvEADUAXVOOS8QANgBdU45LxAA3AF1TjkvEADgAXVOOS8QAOQBdU45LxAA6AF1
TjkvEADsAXVOOS8QAPABdU45LxAA9AF1TjkvEAD4AXVOOS8QAPwBdU78RgAn+U+BAOz/AHDAM7AAAOD8M1mmwAAIAPlBkAAAADwy/wPAIMlR/P/5QZAA
AEA8Mv8HwCDJUfz/+UGQAABwPDJ/AMAgyVH8//lBoAAAADwy/wTAIMlR/P/AM7AAACDAM7AAADDAM7AAAFDAM7AAAGDAM4AACAD8MxAGsAAAQPwz/3+g
AAIQ+kEaAflDsAAAEA9yGCQfdorjkOLLUfr/wCLJUfD//DMRALAAAOD6QTQB+UMQAAACFXIIs8lW/P8AZrgAVGEGZgBwAGGIAPlBgQDs//lDEAAgAvwg
UkZFRdkg2SDZINkgOQgEAMAABYAKZzkIAADAAAeABGYBcFRh/EYAJ/wzHQCwAADgeS4QAAAAeSAQAAQA0E75QYEA7P+YDFJGRUUUZvlDEAAgAgNyiLPJ
Vvz/PAoEAHVO+UGAAAAAPDL7HxggmICYgJiAyVb2/3VOOSIQADoCAQgAABhmgQwQAFACEGWBDIAAAAAIZEEgAD+QTo9UdU76QX4A+UWQAChLSiLqRQAC
AHAYEA5nAAwKAO5nQFCAMolY7GByTgAn+mCqqqqqqqiqqqqoqqioqKqoqKioqKiIqKioiKiIiIioiIiIiIiIgIiIiICIgICAiICAgICAAICAgACAAIAA
AACAR0kgU0dQIE1MUFRBT0ZNUkcgTUFTRSAgICAgICAgQyBJT0ROT08gUlJGRUVCIE9JClNOCiBvYWN0cmlyZ2QgZWl3aHRhIFAgTUdoIGFlZWQgcm9m
bnUuZAAAAAA=`;

const TILES = `
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
//////////8R8f//EfH//xHx//8R////Ef////////8R////////H/ER/x/xEf8f//H///////////////////////////8f8RH/H/ER/xEREfEf8RH/
ERER8R/xEf8f8RH///////8f//8fERH/ER///x8REf//Hx/xHxER//8f////////Ef8f8RH/Ef//H/H//xH//x/x//8R/xH/8f8R////////EfH/H/ER
//8R8f8fER/xER8R/xH/Ef8fER/x//////8R////Ef////H//////////////////////////////x/x//8R//8f8f//H/H//x/x////Ef///x/x////
//8f8f///xH///8f8f//H/H//x/x//8R//8f8f////////////8f8RH//xHx/xEREfH/EfH/H/ER//////////////////8R////Ef//ERER//8R////
Ef////////////////////////////////////////8R////Ef//H/H//////////////////x8REf//////////////////////////////////////
////////////Ef///xH//////////x/x//8R//8f8f//Ef//H/H//xH////x/////////x8REf8R/x/xEf8R8REfH/ER8R/xEf8f8R8REf///////x/x
//8R8f8fEfH//x/x//8f8f//H/H/HxER8f////8fERH/Ef8f8f//H/H/ERH/H/H//xH///8RERHx/////xEREf///x/x//8f8f8REf///x/x//8f8RER
Ef///////x8R//8REf8f8RH/Ef8R/xEREfH//xH///8R//////8RERHxEf///xEREf///x/x//8f8RH/H/EfERH///////8REf8f8f//Ef///xEREf8R
/x/xEf8f8R8REf//////ERER8f//H/H//xH//x/x//8R////Ef///xH///////8fERH/Ef8f8RH/H/EfERH/Ef8f8RH/H/EfERH//////x8REf8R/x/x
Ef8f8R8REfH//x/x//8R/x8R8f////////////8R////Ef////////8R////Ef///////////////////xH///8R/////////xH///8R//8f8f//////
////Ef//H/H//xH//x/x////Ef///x/x////Ef////////////////8fERH//////x8REf////////////////8f8f///xH///8f8f///xH//x/x//8R
//8f8f///////x8REf8R/x/x//8f8f8fEf//Ef////////8R////////HxER/xH/H/ERHxHxER8f8REfEfER////HxER////////EfH/H/ER/xH/H/ER
/x/xERER8RH/H/ER/x/x/////xEREf8R/x/xEf8f8REREf8R/x/xEf8f8REREf///////xER8R/x//8R////Ef///xH///8f8f///xER8f////8REfH/
Ef8R/xH/H/ER/x/xEf8f8RH/Ef8REfH//////xEREfER////Ef///xER8f8R////Ef///xEREfH/////ERER8RH///8R////ERHx/xH///8R////Ef//
////////ERHxH/H//xH///8R/xHxEf8f8R/xH/H/ERHx/////xH/H/ER/x/xEf8f8REREfER/x/xEf8f8RH/H/H/////HxER8f8f8f//H/H//x/x//8f
8f//H/H/HxER8f//////HxHx//8f8f//H/H//x/x//8f8RH/H/EfERH//////xH/H/ER/xH/ER/x/xER//8RH/H/Ef8R/xH/H/H/////Ef///xH///8R
////Ef///xH///8R////ERER8f////8R/x/xEfER8REREfERHx/xEf8f8RH/H/ER/x/x/////xH/H/ER8R/xEREf8REfEfER/xHxEf8f8RH/H/H/////
HxER/xH/H/ER/x/xEf8f8RH/H/ER/x/xHxER//////8RERH/Ef8f8RH/H/ER/x/xERER/xH///8R/////////x8REf8R/x/xEf8f8RH/H/ERHxHxEf8R
/x8RH/H/////ERER/xH/H/ER/x/xERER/xEf8f8R/xH/Ef8f8f////8fERHxEf///xH///8fERH///8f8f//H/ERERH//////x8REfH/H/H//x/x//8f
8f//H/H//x/x//8f8f//////Ef8f8RH/H/ER/x/xEf8f8RH/H/ER/x/xHxER//////8R/x/xEf8f8RH/H/ER/x/xH/ER//8R8f//H////////xH/H/ER
/x/xEf8f8REfH/ERERHxEfER8RH/H/H/////Ef8f8RH/H/Ef8RH//xHx/x/xEf8R/x/xEf8f8f////8f8R/xH/Ef8R/xH/H/ERH//x/x//8f8f//H/H/
/////xEREfH//xH//x/x//8R//8f8f//Ef///xEREfH/////HxHx/x/x//8f8f//H/H//x/x//8f8f//HxHx//////8R////H/H///8R////H/H///8R
////H/H////x/////x8R8f//H/H//x/x//8f8f//H/H//x/x/x8R8f///////x////8R8f8f8RH/Ef8f8f//////////////////////////////////
////////////////////////ERER8R/x////Ef///x/x//////////////////////////////////////8fERH///8f8R8REfER/x/xHxER8f////8R
////Ef///xEREf8R/x/xEf8f8RH/H/ERERH/////////////////HxER8RH///8R////Ef///x8REfH///////8f8f//H/EfERHxEf8f8RH/H/ER/x/x
HxER8f///////////////x8REf8R/x/xERER8RH///8fERH///////8fEfH/Ef//HxER//8R////Ef///xH///8R//////////////////8fERHxEf8f
8RH/H/EfERHx//8f8R8REf8R////Ef///xEREf8R/x/xEf8f8RH/H/ER/x/x//////8f8f///////xHx//8f8f//H/H//x/x//8REf////////8R////
////HxH///8R////Ef///xH///8R/x8R8f8R////Ef///xH/Ef8RH/H/ERH//xEf8f8R/xH///////8R8f//H/H//x/x//8f8f//H/H//x/x//8REf//
//////////////8RERH/ER8f8REfH/ERHx/xER8f8f///////////////xEREf8R/x/xEf8f8RH/H/ER/x/x////////////////HxER/xH/H/ER/x/x
Ef8f8R8REf////////////////8RERH/Ef8f8RH/H/ERERH/Ef///xH//////////////x8REfER/x/xEf8f8R8REfH//x/x//8f8f//////////ER8R
8RHx//8R////Ef///xH///////////////////8fERHxEf///x8REf///x/xERER////////Ef///xH//x8REf//Ef///xH///8R////HxH/////////
////////Ef8f8RH/H/ER/x/xEf8f8R8REfH///////////////8R/x/xEf8f8R/xEf//EfH//x///////////////////xH/H/ERHx/xER8f8REREfEf
8RH/////////////////Ef8f8R/xEf//EfH/H/ER/xH/H/H///////////////8R/x/xEf8f8RH/H/EfERHx//8f8R8REf///////////xEREfH/HxH/
/xHx/x8R//8RERHx//////8fEf//Ef///xH//x/x////Ef///xH///8fEf///////x/x//8f8f//H/H//x/x//8f8f//H/H//x/x//////8fEf///x/x
//8f8f///xH//x/x//8f8f8fEf//////////////////HxEf8REfEf//////////////////////////////////////////////////////////////
////////////////////////////////////////////////////////////////////////////////////////////////////////////////////
/////////////////////////////////////////////////////////w==`;

/** The free BIOS that homebrew runs on, as the files of `roms.example/freebios.zip` have it. */
export function freeBios(): { program: Uint8Array; tiles: Uint8Array } {
  return { program: decode(PROGRAM), tiles: decode(TILES) };
}

function decode(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
