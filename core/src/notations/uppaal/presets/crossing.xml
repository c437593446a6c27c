<?xml version="1.0" encoding="utf-8"?>
<nta>
  <declaration>const int N = 2;
typedef int[0, N - 1] track_t;

// The trains between the sensors.
int[0, N] count;
// Sending on this allows no delay.
urgent broadcast chan now;</declaration>
  <template>
    <name>Train</name>
    <parameter>const track_t id</parameter>
    <declaration>clock x;</declaration>
    <location id="id0" x="0" y="0">
      <name x="-44" y="-8">Far</name>
    </location>
    <location id="id1" x="200" y="0">
      <name x="218" y="-16">Near</name>
      <label kind="invariant" x="218" y="0">x &lt;= 20</label>
    </location>
    <location id="id2" x="200" y="88">
      <name x="218" y="72">Crossing</name>
      <label kind="invariant" x="218" y="88">x &lt;= 23</label>
    </location>
    <location id="id3" x="0" y="88">
      <name x="-50" y="72">Past</name>
      <label kind="invariant" x="-76" y="88">x &lt;= 10</label>
    </location>
    <init ref="id0"/>
    <transition>
      <source ref="id0"/>
      <target ref="id1"/>
      <label kind="assignment" x="52" y="-20">x = 0, count++</label>
    </transition>
    <transition>
      <source ref="id1"/>
      <target ref="id2"/>
      <label kind="guard" x="142" y="34">x &gt;= 8</label>
    </transition>
    <transition>
      <source ref="id2"/>
      <target ref="id3"/>
      <label kind="guard" x="48" y="92">x &gt;= 10</label>
      <label kind="assignment" x="116" y="92">x = 0</label>
    </transition>
    <transition>
      <source ref="id3"/>
      <target ref="id0"/>
      <label kind="guard" x="8" y="26">x &gt;= 5</label>
      <label kind="assignment" x="8" y="42">count--</label>
    </transition>
  </template>
  <template>
    <name>Gate</name>
    <declaration>clock y;</declaration>
    <location id="id4" x="0" y="0">
      <name x="-56" y="-8">Open</name>
    </location>
    <location id="id5" x="200" y="0">
      <name x="218" y="-16">Lowering</name>
      <label kind="invariant" x="218" y="0">y &lt;= 5</label>
    </location>
    <location id="id6" x="200" y="88">
      <name x="218" y="80">Closed</name>
    </location>
    <location id="id7" x="0" y="88">
      <name x="-62" y="72">Rising</name>
      <label kind="invariant" x="-68" y="88">y &lt;= 5</label>
    </location>
    <init ref="id4"/>
    <transition>
      <source ref="id4"/>
      <target ref="id5"/>
      <label kind="guard" x="24" y="-20">count &gt; 0</label>
      <label kind="synchronisation" x="102" y="-20">now!</label>
      <label kind="assignment" x="144" y="-20">y = 0</label>
    </transition>
    <transition>
      <source ref="id5"/>
      <target ref="id6"/>
      <label kind="guard" x="142" y="34">y == 5</label>
    </transition>
    <transition>
      <source ref="id6"/>
      <target ref="id7"/>
      <label kind="guard" x="20" y="92">count == 0</label>
      <label kind="synchronisation" x="104" y="92">now!</label>
      <label kind="assignment" x="146" y="92">y = 0</label>
    </transition>
    <transition>
      <source ref="id7"/>
      <target ref="id4"/>
      <label kind="guard" x="8" y="34">y == 5</label>
    </transition>
  </template>
  <system>system Train, Gate;</system>
  <queries>
    <query>
      <formula>A[] not deadlock</formula>
      <comment></comment>
    </query>
    <query>
      <formula>A[] Train(0).Crossing imply not Gate.Open</formula>
      <comment>No train meets an open gate.</comment>
    </query>
    <query>
      <formula>Gate.Open and Gate.Rising --&gt; Gate.Closed</formula>
      <comment>The gate closes again.</comment>
    </query>
  </queries>
</nta>
