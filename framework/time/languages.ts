/**
 * Returns four lists joined by "|": months, short months, days from Sunday, short days; names are joined by ",".
 * It is a function because the text of a function stays in flash.
 */
export type Language = () => string;

export function english(): string {
  return (
    "January,February,March,April,May,June,July,August,September,October,November,December|" +
    "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec|" +
    "Sunday,Monday,Tuesday,Wednesday,Thursday,Friday,Saturday|Sun,Mon,Tue,Wed,Thu,Fri,Sat"
  );
}

export function dutch(): string {
  return (
    "januari,februari,maart,april,mei,juni,juli,augustus,september,oktober,november,december|" +
    "jan,feb,mrt,apr,mei,jun,jul,aug,sep,okt,nov,dec|" +
    "zondag,maandag,dinsdag,woensdag,donderdag,vrijdag,zaterdag|zo,ma,di,wo,do,vr,za"
  );
}

export function german(): string {
  return (
    "Januar,Februar,März,April,Mai,Juni,Juli,August,September,Oktober,November,Dezember|" +
    "Jan,Feb,Mär,Apr,Mai,Jun,Jul,Aug,Sep,Okt,Nov,Dez|" +
    "Sonntag,Montag,Dienstag,Mittwoch,Donnerstag,Freitag,Samstag|So,Mo,Di,Mi,Do,Fr,Sa"
  );
}

export function french(): string {
  return (
    "janvier,février,mars,avril,mai,juin,juillet,août,septembre,octobre,novembre,décembre|" +
    "jan,fév,mar,avr,mai,jun,jul,aoû,sep,oct,nov,déc|" +
    "dimanche,lundi,mardi,mercredi,jeudi,vendredi,samedi|dim,lun,mar,mer,jeu,ven,sam"
  );
}

export function italian(): string {
  return (
    "gennaio,febbraio,marzo,aprile,maggio,giugno,luglio,agosto,settembre,ottobre,novembre,dicembre|" +
    "gen,feb,mar,apr,mag,giu,lug,ago,set,ott,nov,dic|" +
    "domenica,lunedì,martedì,mercoledì,giovedì,venerdì,sabato|dom,lun,mar,mer,gio,ven,sab"
  );
}

export function spanish(): string {
  return (
    "enero,febrero,marzo,abril,mayo,junio,julio,agosto,septiembre,octubre,noviembre,diciembre|" +
    "ene,feb,mar,abr,may,jun,jul,ago,sep,oct,nov,dic|" +
    "domingo,lunes,martes,miércoles,jueves,viernes,sábado|D,L,M,X,J,V,S"
  );
}

export function catalan(): string {
  return (
    "gener,febrer,març,abril,maig,juny,juliol,agost,setembre,octubre,novembre,desembre|" +
    "gen,feb,mar,abr,mai,jun,jul,ago,set,oct,nov,des|" +
    "diumenge,dilluns,dimarts,dimecres,dijous,divendres,dissabte|dg,dl,dt,dc,dj,dv,ds"
  );
}
