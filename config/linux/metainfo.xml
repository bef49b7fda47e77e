<?xml version="1.0" encoding="UTF-8"?>
<!-- scripts/install fills in the release. German, Spanish and French are model-translated; correct them here. -->
<component type="desktop-application">
  <id>app.dotray.DoTray</id>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT OR Apache-2.0</project_license>
  <name>DoTray</name>
  <summary>Encrypt your DNS, and see how private it really is</summary>
  <summary xml:lang="de">DNS verschlüsseln und sehen, wie privat es wirklich ist</summary>
  <summary xml:lang="es">Cifre su DNS y vea lo privado que es en realidad</summary>
  <summary xml:lang="fr">Chiffrez votre DNS et voyez à quel point il est vraiment privé</summary>
  <description>
    <p>DoTray sends the whole computer's DNS, encrypted, to a provider of your choice. Its icon shows how private your look-ups really are, and it warns before any become less private.</p>
    <p xml:lang="de">DoTray sendet das DNS des ganzen Computers verschlüsselt an einen Anbieter Ihrer Wahl. Sein Symbol zeigt, wie privat Ihre Abfragen wirklich sind, und es warnt, bevor eine davon weniger privat wird.</p>
    <p xml:lang="es">DoTray envía cifrado el DNS de todo el equipo al proveedor que usted elija. Su icono muestra lo privadas que son en realidad sus consultas, y avisa antes de que alguna pase a serlo menos.</p>
    <p xml:lang="fr">DoTray envoie le DNS de tout l’ordinateur, chiffré, au fournisseur de votre choix. Son icône montre à quel point vos requêtes sont vraiment privées, et il vous avertit avant que l’une d’elles ne devienne moins privée.</p>
    <p>It finds the logins of hotels and trains, and says why a site does not open. Installing it changes no DNS setting.</p>
    <p xml:lang="de">Es findet die Anmeldeseiten von Hotels und Zügen und sagt, warum sich eine Website nicht öffnet. Die Installation ändert keine DNS-Einstellung.</p>
    <p xml:lang="es">Encuentra las páginas de acceso de hoteles y trenes, y explica por qué no se abre un sitio. Instalarlo no cambia ningún ajuste de DNS.</p>
    <p xml:lang="fr">Il trouve les pages d’identification des hôtels et des trains, et dit pourquoi un site ne s’ouvre pas. Son installation ne change aucun réglage DNS.</p>
  </description>
  <developer_name>The DoTray project</developer_name>
  <launchable type="desktop-id">dotray.desktop</launchable>
  <icon type="stock">dotray</icon>
  <categories>
    <category>Network</category>
    <category>Security</category>
  </categories>
  <provides>
    <binary>dotray</binary>
    <binary>dotray-app</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
